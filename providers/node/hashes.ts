import crypto from 'node:crypto';
import type { MessageStream } from '../../src/spi/operation.js';
import { pbkdf2Over } from '../common/kdf/pbkdf2.js';
import { beginHmac, finishWith, hmac, IPAD, type KeyedHmac, OPAD, shortKey } from '../common/macs/hmac.js';
import type { Hash } from '../common/primitives.js';
import { inPieces, LARGEST_CALL } from './buffers.js';
import { nativeSteps } from './native-steps.js';
import { ifSupported, probe } from './support.js';

/** By standard name: OpenSSL's name, then the digest and block lengths. */
const DIGESTS: Readonly<Record<string, readonly [string, number, number]>> = {
  MD5: ['md5', 16, 64],
  'SHA-1': ['sha1', 20, 64],
  'SHA-224': ['sha224', 28, 64],
  'SHA-256': ['sha256', 32, 64],
  'SHA-384': ['sha384', 48, 128],
  'SHA-512': ['sha512', 64, 128],
  'SHA-512/224': ['sha512-224', 28, 128],
  'SHA-512/256': ['sha512-256', 32, 128],
  'SHA3-224': ['sha3-224', 28, 144],
  'SHA3-256': ['sha3-256', 32, 136],
  'SHA3-384': ['sha3-384', 48, 104],
  'SHA3-512': ['sha3-512', 64, 72],
  RIPEMD160: ['ripemd160', 20, 64],
  'BLAKE2B-512': ['blake2b512', 64, 128],
  'BLAKE2S-256': ['blake2s256', 32, 64],
};

/** A short HMAC input is joined to its pad here, and wiped: two one-shot hashes cost less than one Hmac object. */
const SCRATCH_LENGTH = 4096;
let scratch: Uint8Array | undefined;

/** Node makes a short string several times faster than a Buffer, so digests come as one character for each byte. */
function bytesOf(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

/** A Node hash in progress, as a stream. `options` give a SHAKE its length, which may pass that of any string. */
export function streamOf(state: crypto.Hash, options?: crypto.HashOptions): MessageStream<Uint8Array> {
  return {
    update: (data) => inPieces(data, (piece) => state.update(piece)),
    finish: () => (options ? new Uint8Array(state.digest()) : bytesOf(state.digest('binary'))),
    clone: () => streamOf(state.copy(options), options),
  };
}

// Node's own Hmac cannot be copied, which Mac.clone needs.
function keyedHmac(hash: Hash, key: Uint8Array): KeyedHmac {
  const { blockLength } = hash;
  const hashPadded = (pad: number, data: Uint8Array): Uint8Array => {
    scratch ??= new Uint8Array(SCRATCH_LENGTH);
    const input = scratch.subarray(0, blockLength + data.length);
    for (let i = 0; i < blockLength; i++) input[i] = i < key.length ? key[i] ^ pad : pad;
    input.set(data, blockLength);
    const digest = hash.run(input);
    input.fill(0);
    return digest;
  };
  return {
    begin: () => beginHmac(hash, key),
    run: (message) =>
      blockLength + message.length <= SCRATCH_LENGTH
        ? hashPadded(OPAD, hashPadded(IPAD, message))
        : finishWith(beginHmac(hash, key), message),
  };
}

function adapt(name: string): Hash {
  const [id, digestLength, blockLength] = DIGESTS[name];
  const oneShot = crypto.hash as typeof crypto.hash | undefined;
  const hash: Hash = {
    name,
    digestLength,
    blockLength,
    threaded: true,
    begin: () => streamOf(crypto.createHash(id)),
    run: (message) =>
      oneShot && message.length <= LARGEST_CALL
        ? bytesOf(oneShot(id, message, 'binary'))
        : finishWith(hash.begin(), message),
    hmac: (key) => keyedHmac(hash, shortKey(hash, key)),
    pbkdf2(password, salt, iterations, length) {
      // Bun and Deno have digests that their PBKDF2 lacks.
      if (!probe(id, 'PBKDF2', () => crypto.pbkdf2Sync('password', 'salt', 1, 16, id))) {
        return pbkdf2Over(hmac(hash, password), digestLength, salt, iterations, length);
      }
      return nativeSteps(
        () => crypto.pbkdf2Sync(password, salt, iterations, length, id),
        (done) => crypto.pbkdf2(password, salt, iterations, length, id, done),
      );
    },
  };
  return hash;
}

let table: Map<string, Hash> | undefined;

/** The hashes that the running Node supports, by standard name. `getHashes` also lists those that FIPS mode refuses. */
export function nodeHashes(): ReadonlyMap<string, Hash> {
  table ??= new Map(
    Object.keys(DIGESTS)
      // Each call costs Deno microseconds, and opening one JCEKS key makes 400,000 calls to MD5.
      .filter((name) => name !== 'MD5' || !process.versions.deno)
      .filter((name) => ifSupported(() => crypto.createHash(DIGESTS[name][0])))
      .map((name) => [name, adapt(name)]),
  );
  return table;
}

/** Node's hash of this standard name, if it has one. */
export function nodeHash(name: string): Hash | undefined {
  return nodeHashes().get(name);
}

/** What node:crypto calls the digest of this standard name, if it has it. */
export function opensslDigestName(name: string): string | undefined {
  return nodeHashes().has(name) ? DIGESTS[name][0] : undefined;
}
