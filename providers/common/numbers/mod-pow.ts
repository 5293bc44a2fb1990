import type { ModPow } from '../primitives.js';

/**
 * Exponentiation on bigint, with a fixed window. The sequence of operations does not depend on the exponent, but the
 * time of each does depend on its operands: this is not constant-time.
 */
export const bigintModPow: ModPow = (base, exponent, modulus, exponentBits) => {
  const window = exponentBits > 512 ? 5 : exponentBits > 64 ? 4 : 2;
  const powers = [1n];
  while (powers.length < 2 ** window) powers.push((powers[powers.length - 1] * base) % modulus);
  const digits = exponent.toString(2 ** window).padStart(Math.ceil(exponentBits / window), '0');
  let result = powers[Number.parseInt(digits[0], 32)];
  for (const digit of digits.slice(1)) {
    for (let i = 0; i < window; i++) result = (result * result) % modulus;
    result = (result * powers[Number.parseInt(digit, 32)]) % modulus;
  }
  return result;
};
