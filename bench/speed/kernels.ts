// The Wasm provider against the JavaScript and WebAssembly peers. This runs in browsers too.
import { cbc, ctr, gcm } from '@noble/ciphers/aes.js';
import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import { md5, sha1 } from '@noble/hashes/legacy.js';
import { pbkdf2 } from '@noble/hashes/pbkdf2.js';
import { sha256, sha512 } from '@noble/hashes/sha2.js';
import { sha3_256 } from '@noble/hashes/sha3.js';
import { createMD5, createSHA1, createSHA3, createSHA256, createSHA512, type IHasher } from 'hash-wasm';
import {
  type AlgorithmParameterSpec,
  Cipher,
  GCMParameterSpec,
  IvParameterSpec,
  KeyPairGenerator,
  MessageDigest,
  PBEKeySpec,
  SecretKeyFactory,
  SecretKeySpec,
  Signature,
} from 'jca-ts';
import sodium from 'libsodium-wrappers';
import forge from 'node-forge';
import { MIB, SIZES, sample, type Workload } from './measure.js';

const KEY = sample(32);
const IV = sample(16);
const NONCE = sample(12);

/** At 64 bytes the peer is always noble, and the target is half its speed. */
function sized(
  name: string,
  target: number,
  make: (data: Uint8Array) => { ours(): unknown; noble(): unknown; peers?: Workload['peers'] },
): Workload[] {
  return SIZES.map((size) => {
    const { ours, noble, peers } = make(sample(size));
    return {
      name,
      size,
      ours,
      peers: size === 64 ? { noble } : (peers ?? { noble }),
      target: { 64: 0.5, [MIB]: target }[size],
    };
  });
}

function digest(name: string, target: number, hasher: IHasher, hash: (data: Uint8Array) => Uint8Array): Workload[] {
  return sized(`Wasm ${name}`, target, (data) => {
    const noble = (): Uint8Array => hash(data);
    return {
      ours: () => MessageDigest.getInstance(name, 'Wasm').digest(data),
      noble,
      peers: { noble, 'hash-wasm': () => hasher.init().update(data).digest('binary') },
    };
  });
}

/** One whole message through a new Cipher. */
export function crypt(
  transformation: string,
  mode: number,
  params: AlgorithmParameterSpec,
  data: Uint8Array,
  provider?: string,
): Uint8Array {
  const cipher = Cipher.getInstance(transformation, provider);
  cipher.init(mode, new SecretKeySpec(KEY, transformation.startsWith('AES') ? 'AES' : 'ChaCha20'), params);
  return cipher.doFinal(data);
}

function ciphers(): Workload[] {
  const { ENCRYPT_MODE, DECRYPT_MODE } = Cipher;
  const unpadded = { disablePadding: true };
  return [
    ...sized('Wasm AES-256-GCM', 1.3, (data) => ({
      ours: () => crypt('AES/GCM/NoPadding', ENCRYPT_MODE, new GCMParameterSpec(128, NONCE), data, 'Wasm'),
      noble: () => gcm(KEY, NONCE).encrypt(data),
    })),
    ...sized('Wasm AES-256-CTR', 1.3, (data) => ({
      ours: () => crypt('AES/CTR/NoPadding', ENCRYPT_MODE, new IvParameterSpec(IV), data, 'Wasm'),
      noble: () => ctr(KEY, IV).encrypt(data),
    })),
    ...sized('Wasm AES-256-CBC decryption', 1.3, (data) => ({
      ours: () => crypt('AES/CBC/NoPadding', DECRYPT_MODE, new IvParameterSpec(IV), data, 'Wasm'),
      noble: () => cbc(KEY, IV, unpadded).decrypt(data),
    })),
    ...sized('Wasm AES-256-CBC encryption', 0.6, (data) => ({
      ours: () => crypt('AES/CBC/NoPadding', ENCRYPT_MODE, new IvParameterSpec(IV), data, 'Wasm'),
      noble: () => cbc(KEY, IV, unpadded).encrypt(data),
    })),
    ...sized('Wasm ChaCha20-Poly1305', 1.3, (data) => ({
      ours: () => crypt('ChaCha20-Poly1305', ENCRYPT_MODE, new IvParameterSpec(NONCE), data, 'Wasm'),
      noble: () => chacha20poly1305(KEY, NONCE).encrypt(data),
      peers: { 'libsodium.js': () => sodium.crypto_aead_chacha20poly1305_ietf_encrypt(data, null, null, NONCE, KEY) },
    })),
  ];
}

function rsaSigning(): Workload {
  const key = KeyPairGenerator.getInstance('RSA').generateKeyPair().getPrivate();
  const binary = (bytes: Uint8Array): string => String.fromCharCode(...bytes);
  const theirs = forge.pki.privateKeyFromAsn1(forge.asn1.fromDer(binary(key.getEncoded() as Uint8Array)));
  return {
    name: 'Wasm RSA-2048 signing',
    size: 0,
    target: 10,
    ours: () => {
      const signer = Signature.getInstance('SHA256withRSA', 'Wasm');
      signer.initSign(key);
      signer.update(KEY);
      return signer.sign();
    },
    peers: {
      'node-forge': () => forge.util.binary.raw.decode(theirs.sign(forge.md.sha256.create().update(binary(KEY)))),
    },
  };
}

/** The workloads of the Wasm provider. */
export async function kernelWorkloads(): Promise<Workload[]> {
  await sodium.ready;
  const password = new PBEKeySpec('password', IV, 100_000, 256);
  return [
    ...digest('MD5', 1, await createMD5(), md5),
    ...digest('SHA-1', 1.1, await createSHA1(), sha1),
    ...digest('SHA-256', 1.1, await createSHA256(), sha256),
    ...digest('SHA-512', 1.3, await createSHA512(), sha512),
    ...digest('SHA3-256', 1.1, await createSHA3(256), sha3_256),
    ...ciphers(),
    {
      name: 'Wasm PBKDF2-HMAC-SHA256, 100,000 rounds',
      size: 0,
      target: 2.5,
      ours: () => SecretKeyFactory.getInstance('PBKDF2WithHmacSHA256', 'Wasm').generateSecret(password).getEncoded(),
      peers: { noble: () => pbkdf2(sha256, 'password', IV, { c: 100_000, dkLen: 32 }) },
    },
    rsaSigning(),
  ];
}
