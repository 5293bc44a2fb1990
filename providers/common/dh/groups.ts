import { scaledPi } from '../numbers/pi.js';

/** RFC 2409 and RFC 3526 define each prime as 2^n - 2^(n-64) - 1 + 2^64 (⌊2^(n-130) π⌋ + k). This is k, by n. */
const OFFSETS: Readonly<Record<number, number>> = {
  768: 149686,
  1024: 129093,
  1536: 741804,
  2048: 124476,
  3072: 1690314,
  4096: 240904,
  6144: 929484,
  8192: 4743158,
};

/** The JDK's choice for a size that no standard covers. */
const PRIME_512 =
  0xffffffffffffffff8b479b3a6e8de86c294188f0bf2cd86cdb950adb36d0f61fd51e46f69c99ed95abe5a7bbb230a6ed1d0b4506b5317284ffffffffffffffffn;

const primes = new Map<number, bigint>();

/** The safe prime that the JDK uses, with the generator 2, for keys of this size. */
export function standardDhPrime(bits: number): bigint | undefined {
  if (!OFFSETS[bits]) return bits === 512 ? PRIME_512 : undefined;
  const n = BigInt(bits);
  const prime =
    primes.get(bits) ?? (1n << n) - (1n << (n - 64n)) - 1n + ((scaledPi(bits - 130) + BigInt(OFFSETS[bits])) << 64n);
  primes.set(bits, prime);
  return prime;
}

/** The JDK's length in bits for private values: twice the strength for a standard group, else half of the prime. */
export function defaultExponentBits(p: bigint, bits: number): number {
  if (p !== standardDhPrime(bits)) return Math.max(384, bits >> 1);
  return ({ 2048: 224, 3072: 256, 4096: 304, 6144: 352, 8192: 400 } as Record<number, number>)[bits] ?? 160;
}
