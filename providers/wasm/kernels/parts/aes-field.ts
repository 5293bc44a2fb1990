// The mathematics of FIPS 197, for deriving circuits and tables at build time. No secret ever passes through here.
import { times } from '../../generator/index.js';

const double = (x: number): number => (x << 1) ^ (x & 0x80 ? 0x11b : 0);

const POWERS: number[] = [1];
while (POWERS.length < 255) POWERS.push(POWERS[POWERS.length - 1] ^ double(POWERS[POWERS.length - 1]));
const LOGARITHMS: number[] = times(256, (x) => POWERS.indexOf(x));

/** The product in GF(2^8). */
export function multiply(a: number, b: number): number {
  return a && b && POWERS[(LOGARITHMS[a] + LOGARITHMS[b]) % 255];
}

/** A power in GF(2^8). Every power of 0 is 0. */
export function power(x: number, exponent: number): number {
  return x && POWERS[(LOGARITHMS[x] * exponent) % 255];
}

/** The inverse in GF(2^8), or 0 for 0. */
export function invert(x: number): number {
  return power(x, 254);
}

/** The powers of a generator of the subfield GF(16). Every fifth one lies in GF(4). */
export function subfield(exponent: number): number {
  return POWERS[(17 * exponent) % 255];
}

/** The S-box's affine map without its constant (section 5.1.1). */
export function affine(x: number): number {
  const spread = x ^ (x << 1) ^ (x << 2) ^ (x << 3) ^ (x << 4);
  return (spread ^ (spread >> 8)) & 0xff;
}

/** The S-box's constant. MixColumns leaves it as it is, so the kernels add it to the round keys instead. */
export const SBOX_CONSTANT = 0x63;

/** The inverse of a permutation of the bytes. */
export function inverseOf(map: (x: number) => number): (y: number) => number {
  const images = times(256, map);
  const origins = times(256, (y) => images.indexOf(y));
  return (y) => origins[y];
}
