// The expected values are OpenSSL's, through node:crypto in the same process.
import { createHash, createHmac, pbkdf2Sync } from 'node:crypto';
import { runSteps } from '../../../providers/common/steps.js';

const NAMES = {
  MD5: 'md5',
  'SHA-1': 'sha1',
  'SHA-224': 'sha224',
  'SHA-256': 'sha256',
  'SHA-384': 'sha384',
  'SHA-512': 'sha512',
  'SHA-512/224': 'sha512-224',
  'SHA-512/256': 'sha512-256',
  'SHA3-224': 'sha3-224',
  'SHA3-256': 'sha3-256',
  'SHA3-384': 'sha3-384',
  'SHA3-512': 'sha3-512',
  SHAKE128: 'shake128',
  SHAKE256: 'shake256',
};

const bytes = (length) => new Uint8Array(length).map((_, i) => Math.imul(i + length, 0x9e3779b1) >>> 24);

function vectorsOf([name, openssl]) {
  const hash = (wasm) => wasm.getService('MessageDigest', name).newInstance();
  const outputLength = { SHAKE128: 32, SHAKE256: 64 }[name];
  const digest = (data) => createHash(openssl, { outputLength }).update(data).digest();
  const digests = [0, 3, 55, 56, 64, 71, 72, 111, 112, 135, 136, 168, 1000, 40_000].map((length) => ({
    name: `${name} of ${length} bytes`,
    expected: digest(bytes(length)).toString('hex'),
    run: (wasm) => hash(wasm).run(bytes(length)),
  }));
  if (outputLength) return digests;
  const seed = new Uint8Array(digest(bytes(1)));
  return [
    ...digests,
    {
      name: `HMAC over ${name}`,
      expected: createHmac(openssl, bytes(200)).update(bytes(300)).digest('hex'),
      run: (wasm) => hash(wasm).hmac(bytes(200)).run(bytes(300)),
    },
    {
      name: `PBKDF2 over ${name}`,
      expected: pbkdf2Sync(bytes(9), bytes(20), 600, 70, openssl).toString('hex'),
      run: (wasm) => runSteps(hash(wasm).pbkdf2(bytes(9), bytes(20), 600, 70)),
    },
    {
      name: `${name} iterated`,
      expected: digest(digest(digest(seed))).toString('hex'),
      run: (wasm) => runSteps(hash(wasm).iterate(seed, 3)),
    },
  ];
}

export const HASH_VECTORS = Object.entries(NAMES).flatMap(vectorsOf);
