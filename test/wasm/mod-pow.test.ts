import { pow } from '@noble/curves/abstract/modular.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wasmModPow } from '../../providers/wasm/mod-pow.js';
import { describeEachBuild, expectNoLeftovers } from './builds.js';

const ones = (bits) => (1n << BigInt(bits)) - 1n;
/** Bits with no pattern that lines up with limbs. */
const noise = (bits, seed) => (BigInt(2 * seed + 3) ** BigInt(bits)) & ones(bits);
const modulusOf = (bits, seed) => noise(bits, seed) | (1n << BigInt(bits - 1)) | 1n;

function expectAgreement(base, exponent, modulus, exponentBits) {
  const label = `${modulus.toString(2).length}-bit modulus, ${exponentBits}-bit exponent`;
  expect(wasmModPow(base, exponent, modulus, exponentBits), label).toBe(pow(base, exponent, modulus));
}

describeEachBuild('modular exponentiation', (_, architecture) => {
  test('agrees with noble for every length of modulus over the first limbs', () => {
    for (let bits = 2; bits <= 360; bits++) {
      const modulus = modulusOf(bits, bits);
      expectAgreement(noise(bits, 1) % modulus, noise(40, bits), modulus, 40);
    }
    expectNoLeftovers(architecture);
  });

  // Limbs narrow after 3,554 and 13,795 bits. Limbs of all ones fill the columns the most.
  test.each([1024, 2048, 3554, 3555, 4096, 8192, 13795, 13796, 16384, 16385])('and at %i bits', (bits) => {
    for (const modulus of [ones(bits), modulusOf(bits, 2), (1n << BigInt(bits - 1)) + 1n]) {
      expectAgreement(modulus - 2n, 0x1b7n, modulus, 9);
      expectAgreement(noise(bits - 1, 5), 0x65n, modulus, 7);
    }
    expectNoLeftovers(architecture);
  });

  test('and for extreme bases and exponents, under every window', () => {
    const modulus = 3n * modulusOf(200, 7) ** 2n;
    for (const exponentBits of [0, 1, 2, 17, 64, 161, 333, 1024, 16384]) {
      for (const base of [0n, 1n, modulus - 1n, 3n * modulusOf(200, 7), noise(390, 3)]) {
        for (const exponent of [0n, ones(exponentBits) & 1n, ones(exponentBits)]) {
          expectAgreement(base, exponent, modulus, exponentBits);
        }
      }
    }
    expectNoLeftovers(architecture);
  });

  test('and for random operands', () => {
    const upTo = (most) => fc.integer({ min: 2, max: most }).chain((bits) => fc.bigInt(0n, ones(bits)));
    const property = fc.property(upTo(1200), upTo(600), upTo(1100), fc.nat(9), (base, exponent, half, slack) => {
      const modulus = 2n * half + 3n;
      expectAgreement(base % modulus, exponent, modulus, exponent.toString(2).length + slack);
    });
    fc.assert(property, { seed: 6, numRuns: 100 });
  });

  test('the largest table leaves nothing behind, and gives 3 to the power 320', () => {
    expect(wasmModPow(3n, 320n, ones(16384), 330)).toBe(3n ** 320n);
    expectNoLeftovers(architecture);
  });
});
