import type { RandomSource } from '../../../src/spi/request.js';
import { bitLength, inverse } from '../numbers/integers.js';
import { findPrime } from '../numbers/primes.js';
import { randomBits } from '../numbers/random.js';
import type { ModPow } from '../primitives.js';
import { stuckRandom } from '../random/draw.js';
import type { Steps } from '../steps.js';
import type { CrtNumbers } from './keys.js';

function gcd(a: bigint, b: bigint): bigint {
  while (b) [a, b] = [b, a % b];
  return a;
}

/** A key from random probable primes (FIPS 186-5, A.1.3). */
export function* generateRsa(bits: number, e: bigint, random: RandomSource, modPow: ModPow): Steps<CrtNumbers> {
  const half = bits >> 1;
  function* prime(size: number): Steps<bigint> {
    // With the two top bits set in both primes, their product has exactly `bits` bits.
    const draw = (): bigint | undefined => {
      const candidate = randomBits(random, size) | (3n << BigInt(size - 2)) | 1n;
      return gcd(candidate - 1n, e) === 1n ? candidate : undefined;
    };
    return yield* findPrime(size, draw, modPow);
  }
  for (let attempt = 0; attempt < 8; attempt++) {
    const [first, second] = [yield* prime(bits - half), yield* prime(half)];
    const [p, q] = first > second ? [first, second] : [second, first];
    const d = inverse(e, ((p - 1n) * (q - 1n)) / gcd(p - 1n, q - 1n)) as bigint;
    if (bitLength(p - q) > half - 100 && bitLength(d) > half) {
      return [p * q, e, d, p, q, d % (p - 1n), d % (q - 1n), inverse(q, p) as bigint];
    }
  }
  throw stuckRandom();
}
