import {
  DESedeKeySpec,
  DESKeySpec,
  fromHex,
  InvalidKeyException,
  InvalidKeySpecException,
  SecretKeyFactory,
  SecretKeySpec,
  toHex,
} from 'jca-ts';
import { expect, test } from 'vitest';
import { providersOf } from '../support/providers.js';

const ODD = new Uint8Array(25).map((_, i) => 2 * i + 1);
// What JDK 17 makes of the first 8 of those bytes.
const ADJUSTED = '01020407080b0d0e';

test.each([
  ['DES', DESKeySpec, 8],
  ['DESede', DESedeKeySpec, 24],
])('the %s factory cuts a key short and sets its parity', (name, Spec, length) => {
  for (const provider of providersOf('SecretKeyFactory', name)) {
    const factory = SecretKeyFactory.getInstance(name, provider);
    const labelled = new SecretKeySpec(ODD, name);
    for (const key of [
      factory.generateSecret(new Spec(ODD)),
      factory.generateSecret(labelled),
      factory.translateKey(labelled),
    ]) {
      expect([key.getAlgorithm(), key.getEncoded().length]).toEqual([name, length]);
      expect(toHex(key.getEncoded()).slice(0, 16)).toBe(ADJUSTED);
      expect(Spec.isParityAdjusted(key.getEncoded(), 0)).toBe(true);
    }
    expect(factory.getKeySpec(labelled, Spec).getKey()).toEqual(ODD.slice(0, length));

    expect(() => factory.generateSecret(new SecretKeySpec(new Uint8Array(7), name))).toThrow(InvalidKeySpecException);
    expect(() => factory.generateSecret(null)).toThrow(InvalidKeySpecException);
    expect(() => factory.getKeySpec(labelled, SecretKeySpec)).toThrow(InvalidKeySpecException);
    expect(() => factory.getKeySpec(new SecretKeySpec(ODD, 'AES'), Spec)).toThrow(InvalidKeySpecException);
    expect(() => factory.translateKey(new SecretKeySpec(ODD, 'AES'))).toThrow(InvalidKeyException);
  }
  expect(Spec.isParityAdjusted(ODD, 0)).toBe(false);
  expect(() => new Spec(ODD, 26 - length)).toThrow(InvalidKeyException);
});

test('a 16-byte DESede key becomes K1, K2, K1', () => {
  const key = SecretKeyFactory.getInstance('DESede').generateSecret(new SecretKeySpec(ODD, 0, 16, 'DESede'));
  expect(toHex(key.getEncoded()).slice(32)).toBe(ADJUSTED);
});

test('isWeak knows the weak and semi-weak keys', () => {
  const weak = [
    '0101010101010101',
    'fefefefefefefefe',
    '1f1f1f1f0e0e0e0e',
    'e0e0e0e0f1f1f1f1',
    '01fe01fe01fe01fe',
    '1fe01fe00ef10ef1',
    'e001e001f101f101',
    'fe1ffe1ffe0efe0e',
  ];
  const sound = ['0000000000000000', '1f1f1f1f1f1f1f1f', '1f1f01010e0e0101', '0101010101010102', ADJUSTED];
  expect([...weak, ...sound].filter((hex) => DESKeySpec.isWeak(fromHex(hex), 0))).toEqual(weak);
});

test('as in Java, a key labelled TripleDES equals one labelled DESede', () => {
  const keyOf = (label) => new SecretKeySpec(new Uint8Array(24), label);
  expect(['tripledes', 'AES'].map((label) => keyOf('DESede').equals(keyOf(label)))).toEqual([true, false]);
});
