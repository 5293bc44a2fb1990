import { invert } from '@noble/curves/abstract/modular.js';
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';

/** The length in bits of a number's magnitude. */
export function bitLength(value: bigint): number {
  const hex = (value < 0n ? -value : value).toString(16);
  return 4 * hex.length - (Math.clz32(Number.parseInt(hex[0], 16)) - 28);
}

/** The bytes that hold this many bits. */
export const bytesFor = (bits: number): number => Math.ceil(bits / 8);

/** Reads big-endian bytes as an unsigned number. */
export const toInteger = (bytes: Uint8Array): bigint => (bytes.length ? bytesToNumberBE(bytes) : 0n);

/** Writes an unsigned number as big-endian bytes, by default as few as hold it. */
export function fromInteger(value: bigint, length: number = bytesFor(bitLength(value)) || 1): Uint8Array {
  return numberToBytesBE(value, length);
}

/** The inverse modulo `modulus`, if there is one. Its time depends on the value, so blind a secret first. */
export function inverse(value: bigint, modulus: bigint): bigint | undefined {
  try {
    return invert(value, modulus);
  } catch {
    return undefined;
  }
}

/** The Jacobi symbol over a positive odd modulus. Its time depends on the value, which must be public. */
export function jacobi(value: bigint, modulus: bigint): number {
  let [a, n, sign] = [value % modulus, modulus, 1];
  while (a) {
    const nLow = Number(n & 7n);
    for (; !(a & 1n); a >>= 1n) if (nLow === 3 || nLow === 5) sign = -sign;
    if (nLow & 2 && a & 2n) sign = -sign;
    [a, n] = [n % a, a];
  }
  return n === 1n ? sign : 0;
}
