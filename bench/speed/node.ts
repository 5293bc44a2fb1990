// Runs on Node: the kernels, and the default providers against node:crypto called directly. Prints JSON.
import { createCipheriv, createHash, createPrivateKey, sign } from 'node:crypto';
import { Cipher, GCMParameterSpec, KeyPairGenerator, MessageDigest, Signature } from 'jca-ts';
import { crypt, kernelWorkloads } from './kernels.js';
import { MIB, measureAll, SIZES, sample, type Workload } from './measure.js';

const [KEY, NONCE] = [sample(32), sample(12)];

function digest(size: number): Workload {
  const data = sample(size);
  return {
    name: 'Default SHA-256',
    size,
    target: { 32: 1, [MIB]: 0.9 }[size],
    ours: () => MessageDigest.getInstance('SHA-256').digest(data),
    peers: { 'node:crypto': () => createHash('sha256').update(data).digest() },
  };
}

/** Java's output ends in the tag, so the same bytes cost a copy. With `apart`, the peer is spared that copy. */
function gcm(size: number, apart: boolean): Workload {
  const data = sample(size);
  const direct = (): Uint8Array => {
    const cipher = createCipheriv('aes-256-gcm', KEY, NONCE);
    const parts = [cipher.update(data), cipher.final(), cipher.getAuthTag()];
    return apart ? parts[0] : Buffer.concat(parts);
  };
  return {
    name: 'Default AES-256-GCM',
    size,
    target: size === MIB && !apart ? 0.9 : undefined,
    unlike: apart,
    ours: () => crypt('AES/GCM/NoPadding', Cipher.ENCRYPT_MODE, new GCMParameterSpec(128, NONCE), data),
    peers: { [apart ? 'node:crypto, tag kept apart' : 'node:crypto']: direct },
  };
}

function signing(name: string, keyAlgorithm: string, algorithm: string): Workload[] {
  const key = KeyPairGenerator.getInstance(keyAlgorithm).generateKeyPair().getPrivate();
  const keyObject = createPrivateKey({
    key: Buffer.from(key.getEncoded() as Uint8Array),
    format: 'der',
    type: 'pkcs8',
  });
  return [64, MIB].map(sample).map((data) => ({
    name: `Default ${name} signing`,
    size: data.length,
    target: 0.9,
    unlike: keyAlgorithm === 'EC',
    ours: () => {
      const signer = Signature.getInstance(algorithm);
      signer.initSign(key);
      signer.update(data);
      return signer.sign();
    },
    peers: { 'node:crypto': () => sign('sha256', data, keyObject) },
  }));
}

const workloads: Workload[] = [
  ...(await kernelWorkloads()),
  ...[32, ...SIZES.slice(1)].map(digest),
  ...SIZES.map((size) => gcm(size, false)),
  gcm(MIB, true),
  ...signing('RSA-2048', 'RSA', 'SHA256withRSA'),
  ...signing('ECDSA P-256', 'EC', 'SHA256withECDSA'),
];
console.log(JSON.stringify(await measureAll(workloads, process.argv[2] ?? '')));
