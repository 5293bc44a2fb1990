import fc from 'fast-check';
import {
  AlgorithmParameterSpec,
  AlgorithmParameters,
  ChaCha20ParameterSpec,
  Cipher,
  fromHex,
  GCMParameterSpec,
  IllegalArgumentException,
  InvalidAlgorithmParameterException,
  InvalidParameterSpecException,
  IOException,
  IvParameterSpec,
  RC2ParameterSpec,
  SecretKeySpec,
  toHex,
} from 'jca-ts';
import { expect, test } from 'vitest';
import { providersOf } from '../support/providers.js';

const zeros = (length) => new Uint8Array(length);
const Z8 = '00'.repeat(8);
const Z12 = '00'.repeat(12);

// As JDK 17 encodes them, and Bouncy Castle for CCM and IDEA.
const ENCODINGS = [
  ['AES', new IvParameterSpec(zeros(16)), `0410${Z8}${Z8}`],
  ['DES', new IvParameterSpec(zeros(8)), `0408${Z8}`],
  ['TripleDES', new IvParameterSpec(zeros(8)), `0408${Z8}`],
  ['Blowfish', new IvParameterSpec(zeros(8)), `0408${Z8}`],
  ['IDEA', new IvParameterSpec(zeros(8)), `300a0408${Z8}`],
  ['ChaCha20-Poly1305', new IvParameterSpec(zeros(12)), `040c${Z12}`],
  ['GCM', new GCMParameterSpec(128, zeros(12)), `3011040c${Z12}020110`],
  ['GCM', new GCMParameterSpec(96, zeros(3)), '3008040300000002010c'],
  ['CCM', new GCMParameterSpec(64, zeros(12)), `3011040c${Z12}020108`],
  ['CCM', new GCMParameterSpec(96, zeros(12)), `300e040c${Z12}`],
  ['RC2', new RC2ParameterSpec(0, zeros(8)), `0408${Z8}`],
  ['RC2', new RC2ParameterSpec(40, zeros(8)), `300e020200a00408${Z8}`],
  ['RC2', new RC2ParameterSpec(58, zeros(8)), `300d0201130408${Z8}`],
  ['RC2', new RC2ParameterSpec(128, zeros(8)), `300d02013a0408${Z8}`],
  ['RC2', new RC2ParameterSpec(1024, zeros(8)), `300e020204000408${Z8}`],
];

function initialised(name, value, provider) {
  const params = AlgorithmParameters.getInstance(name, provider);
  params.init(value);
  return params;
}

const fields = (spec) => [spec.constructor, spec.getIV(), spec.getTLen?.(), spec.getEffectiveKeyBits?.()];

test.each(ENCODINGS)("%s parameters have Java's DER (%#)", (name, spec, hex) => {
  for (const provider of providersOf('AlgorithmParameters', name)) {
    expect(toHex(initialised(name, spec, provider).getEncoded())).toBe(hex);
    const decoded = initialised(name, fromHex(hex), provider);
    expect(fields(decoded.getParameterSpec(AlgorithmParameterSpec))).toEqual(fields(spec));
    expect(decoded.toString()).toContain(toHex(spec.getIV()));
  }
});

test('a GCM tag length that is left out is 96 bits', () => {
  expect(initialised('GCM', fromHex('3003040100')).getParameterSpec(GCMParameterSpec).getTLen()).toBe(96);
});

test.each([
  ['AES', fromHex(`0408${Z8}`), IOException],
  ['DES', fromHex(`0408${Z8}00`), IOException],
  ['GCM', fromHex('300604010002010b'), IOException],
  ['RC2', fromHex(`300a0408${Z8}`), IOException],
  ['RC2', fromHex(`300e020204010408${Z8}`), IOException],
  ['DES', new IvParameterSpec(zeros(16)), InvalidParameterSpecException],
  ['GCM', new IvParameterSpec(zeros(12)), InvalidParameterSpecException],
  ['RC2', new IvParameterSpec(zeros(8)), InvalidParameterSpecException],
  ['RC2', new RC2ParameterSpec(1025, zeros(8)), InvalidParameterSpecException],
])('%s refuses wrong parameters (%#)', (name, value, Exception) => {
  expect(() => initialised(name, value)).toThrow(Exception);
});

test('a cut or altered encoding is read or is an IOException', () => {
  const property = fc.property(
    fc.constantFrom(...ENCODINGS),
    fc.nat(),
    fc.nat(255),
    fc.boolean(),
    ([name, , hex], place, byte, cut) => {
      const bytes = fromHex(hex);
      bytes[place % bytes.length] = byte;
      try {
        initialised(name, cut ? bytes.subarray(0, place % bytes.length) : bytes).getEncoded();
        return !cut;
      } catch (error) {
        return error instanceof IOException;
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('the specs check their arguments', () => {
  expect(() => new RC2ParameterSpec(40, zeros(7))).toThrow(IllegalArgumentException);
  expect(new RC2ParameterSpec(40, fromHex('000102030405060708'), 1).getIV()).toEqual(fromHex('0102030405060708'));
  expect(new RC2ParameterSpec(40).getIV()).toBeNull();
  expect(() => new ChaCha20ParameterSpec(zeros(8), 0)).toThrow(IllegalArgumentException);
  expect(() => new ChaCha20ParameterSpec(zeros(12), 2 ** 32)).toThrow(IllegalArgumentException);
  const key = new SecretKeySpec(zeros(16), 'RC2');
  expect(() => Cipher.getInstance('RC2').init(1, key, new RC2ParameterSpec(1025))).toThrow(
    InvalidAlgorithmParameterException,
  );
});
