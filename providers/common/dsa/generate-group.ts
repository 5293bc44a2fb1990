import { DSAParameterSpec } from '../../../src/specs/dsa.js';
import type { RandomSource } from '../../../src/spi/request.js';
import { bitLength } from '../numbers/integers.js';
import { findPrime } from '../numbers/primes.js';
import { randomBits } from '../numbers/random.js';
import type { ModPow } from '../primitives.js';
import type { Steps } from '../steps.js';

/** Finds a prime p, a prime q that divides p - 1, and an element of order q. The sizes are in bits. */
export type GroupSearch = (pBits: number, qBits: number, random: RandomSource) => Steps<DSAParameterSpec>;

/** The sizes of q that go with each size of p in the JDK. */
export const defaultSubgroupBits = (pBits: number): number => (pBits <= 1024 ? 160 : pBits <= 2048 ? 224 : 256);

/** A search among random candidates. Java's specs carry no seed, so none is kept for validation. */
export function modPowGroupSearch(modPow: ModPow): GroupSearch {
  return function* (pBits, qBits, random) {
    const ofLength = (bits: number): bigint => randomBits(random, bits) | (1n << BigInt(bits - 1));
    const q = yield* findPrime(qBits, () => ofLength(qBits) | 1n, modPow);
    const draw = (): bigint | undefined => {
      const near = ofLength(pBits);
      const candidate = near - (near % (2n * q)) + 1n;
      return bitLength(candidate) === pBits ? candidate : undefined;
    };
    const p = yield* findPrime(pBits, draw, modPow);
    // FIPS 186-4, A.2.1.
    for (let h = 2n; ; h++) {
      const g = modPow(h, (p - 1n) / q, p, pBits);
      if (g !== 1n) return new DSAParameterSpec(p, q, g);
    }
  };
}
