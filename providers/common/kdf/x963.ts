import { concatBytes } from '../../../src/bytes.js';
import type { Hash } from '../primitives.js';
import type { Steps } from '../steps.js';
import { counterBytes } from './counter.js';
import { HASHES_PER_STEP } from './iterate.js';

/** SEC 1, 3.6.1. `length` is in bytes. */
export function* x963Kdf(hash: Hash, secret: Uint8Array, info: Uint8Array, length: number): Steps<Uint8Array> {
  const input = concatBytes([secret, counterBytes(0), info]);
  const output = new Uint8Array(length);
  for (let offset = 0, block = 1; offset < length; offset += hash.digestLength, block++) {
    input.set(counterBytes(block), secret.length);
    output.set(hash.run(input).subarray(0, length - offset), offset);
    if (block % HASHES_PER_STEP === 0) yield;
  }
  input.fill(0);
  return output;
}
