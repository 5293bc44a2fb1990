import type { RandomSource } from '../../../src/spi/request.js';
import { randomBytes, stuckRandom } from '../random/draw.js';
import { bitLength, bytesFor, toInteger } from './integers.js';

/** A uniform number below 2^bits. */
export function randomBits(random: RandomSource, bits: number): bigint {
  return BigInt.asUintN(bits, toInteger(randomBytes(random, bytesFor(bits))));
}

/** A uniform number from 1 to `bound` - 1, by rejection. */
export function randomBelow(random: RandomSource, bound: bigint): bigint {
  for (let attempt = 0; attempt < 1000; attempt++) {
    const value = randomBits(random, bitLength(bound));
    if (value > 0n && value < bound) return value;
  }
  throw stuckRandom();
}
