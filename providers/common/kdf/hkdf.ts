import { concatBytes, EMPTY } from '../../../src/bytes.js';
import { hmac } from '../macs/hmac.js';
import type { Hash } from '../primitives.js';
import { joinBlocks } from './counter.js';

/** RFC 5869 2.2. HMAC pads its key with zeros, so an empty salt is the RFC's default. */
export function hkdfExtract(hash: Hash, salt: Uint8Array, ikm: Uint8Array): Uint8Array {
  return hmac(hash, salt).run(ikm);
}

/** RFC 5869 2.3. `length` is in bytes, and at most 255 digests. */
export function hkdfExpand(hash: Hash, prk: Uint8Array, info: Uint8Array, length: number): Uint8Array {
  const prf = hmac(hash, prk);
  let block = EMPTY;
  return joinBlocks(length, (number) => {
    block = prf.run(concatBytes([block, info, Uint8Array.of(number)]));
    return block;
  });
}
