import { blake2b, blake2s } from '@noble/hashes/blake2.js';
import { hmac } from '@noble/hashes/hmac.js';
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2.js';
import { sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js';
import { type CHash, createHasher } from '@noble/hashes/utils.js';
import type { MessageStream } from '../../src/spi/operation.js';
import { shared } from '../common/memo.js';
import type { Hash } from '../common/primitives.js';

interface NobleState {
  update(data: Uint8Array): unknown;
  digest(): Uint8Array;
  clone(): NobleState;
}

/** A noble hash or HMAC in progress, as a stream. */
export function streamOf(state: NobleState): MessageStream<Uint8Array> {
  return {
    update: (data) => void state.update(data),
    finish: () => state.digest(),
    clone: () => streamOf(state.clone()),
  };
}

function adapt(name: string, hash: CHash): Hash {
  return {
    name,
    digestLength: hash.outputLen,
    blockLength: hash.blockLen,
    begin: () => streamOf(hash.create()),
    run: (message) => hash(message),
    hmac(key) {
      const keyed = hmac.create(hash, key);
      let spare: typeof keyed | undefined;
      return {
        begin: () => streamOf(keyed.clone()),
        run(message) {
          // Reusing one state spares PBKDF2 two allocations in each iteration.
          spare = keyed._cloneInto(spare);
          return spare.update(message).digest();
        },
      };
    },
  };
}

function buildTable(): Map<string, Hash> {
  const sized = (family: string, hash: typeof blake2b | typeof blake2s, sizes: number[]): [string, CHash][] =>
    sizes.map((bits) => [`${family}-${bits}`, createHasher(() => hash.create({ dkLen: bits / 8 }) as never)]);
  const hashes: [string, CHash][] = [
    ['MD5', md5],
    ['SHA-1', sha1],
    ['SHA-224', sha224],
    ['SHA-256', sha256],
    ['SHA-384', sha384],
    ['SHA-512', sha512],
    ['SHA-512/224', sha512_224],
    ['SHA-512/256', sha512_256],
    ['SHA3-224', sha3_224],
    ['SHA3-256', sha3_256],
    ['SHA3-384', sha3_384],
    ['SHA3-512', sha3_512],
    ['RIPEMD160', ripemd160],
    ...sized('BLAKE2B', blake2b, [160, 256, 384, 512]),
    ...sized('BLAKE2S', blake2s, [128, 160, 224, 256]),
  ];
  return new Map(hashes.map(([name, hash]) => [name, adapt(name, hash)]));
}

/** Noble's hashes, by standard name. */
export const nobleHashes: () => ReadonlyMap<string, Hash> = /* @__PURE__ */ shared(buildTable);

/** Noble's hash of this standard name, if it has one. */
export function nobleHash(name: string): Hash | undefined {
  return nobleHashes().get(name);
}
