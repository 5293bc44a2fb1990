// Block paddings. Both end in their own length, and differ in what comes before it.
import { BadPaddingException } from '../../../src/exceptions.js';
import type { RandomSource } from '../../../src/spi/request.js';

/** A block padding. */
export interface Padding {
  /** `input` followed by `count` bytes of padding, in a new array. */
  pad(input: Uint8Array, count: number, random: RandomSource): Uint8Array;
  /** The length of the padding that ends `data`, found without an early exit. Throws BadPaddingException. */
  measure(data: Uint8Array, blockSize: number): number;
}

function pad(input: Uint8Array, count: number): Uint8Array {
  const padded = new Uint8Array(input.length + count).fill(count, input.length);
  padded.set(input);
  return padded;
}

function measure(data: Uint8Array, blockSize: number, checkFill: boolean): number {
  const count = data[data.length - 1];
  let wrong = ((count - 1) | (blockSize - count)) >> 31;
  for (let i = 0; checkFill && i < blockSize; i++) wrong |= ((i - count) >> 31) & (data[data.length - 1 - i] ^ count);
  if (wrong === 0) return count;
  data.fill(0);
  throw new BadPaddingException('The padding is invalid: the key or password, the IV or the ciphertext is wrong.');
}

/** RFC 5652 6.3, which Java calls PKCS5Padding at any block size. */
export const pkcs5: Padding = { pad, measure: (data, blockSize) => measure(data, blockSize, true) };

/** ISO 10126: random bytes, then the length. */
export const iso10126: Padding = {
  pad(input, count, random) {
    const padded = pad(input, count);
    random.nextBytes(padded.subarray(input.length, -1));
    return padded;
  },
  measure: (data, blockSize) => measure(data, blockSize, false),
};
