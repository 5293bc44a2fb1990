// Corners of ported programs. Each expected value is from JDK 17, or from Bouncy Castle 1.72 for its own spellings.
import * as jca from 'jca-ts';
import { beforeEach, describe, expect, test } from 'vitest';
import { ORDERS, useProviders } from '../support/providers.js';

const { Cipher, IvParameterSpec, SecretKeySpec, SecureRandom, Signature, fromHex, toHex, utf8 } = jca;
const zeros = (length) => new Uint8Array(length);

function aes(transformation, mode, keyLength = 16) {
  const cipher = Cipher.getInstance(transformation);
  cipher.init(mode, new SecretKeySpec(zeros(keyLength), 'AES'), new IvParameterSpec(zeros(16)));
  return cipher;
}

function seeded() {
  const random = SecureRandom.getInstance('SHA1PRNG');
  random.setSeed(utf8('seed'));
  return random;
}

describe.each(ORDERS)('$order', ({ providers }) => {
  beforeEach(() => useProviders(providers));

  test.each([
    ['AES/CTS/NoPadding', 16, '', ''],
    ['AES/CFB8/PKCS7Padding', 16, 'hello', '0e055a5d35b8'],
    ['AES/OFB24/PKCS7Padding', 16, 'hello', '0e8c27d5f516'],
    ['AES/CFB64/PKCS7Padding', 16, 'hello', '0e8c27b880892f38'],
    ['2.16.840.1.101.3.4.1.42/CBC/PKCS5Padding', 32, 'hello', 'c235de24d239e03cc8e377c604fca67b'],
  ])('%s', (transformation, keyLength, text, sealed) => {
    for (const [mode, input, output] of [
      [Cipher.ENCRYPT_MODE, utf8(text), sealed],
      [Cipher.DECRYPT_MODE, fromHex(sealed), toHex(utf8(text))],
    ]) {
      const cipher = aes(transformation, mode, keyLength);
      expect(toHex(cipher.doFinal(input))).toBe(output);
      const pieces = [...input].map((byte) => toHex(cipher.update(Uint8Array.of(byte))));
      expect(pieces.join('') + toHex(cipher.doFinal())).toBe(output);
    }
  });

  test('RSA padding leaves a seeded generator where Java does', () => {
    const spec = new jca.RSAPublicKeySpec(2n ** 1024n - 1n, 65537n);
    const [cipher, random] = [Cipher.getInstance('RSA'), seeded()];
    cipher.init(Cipher.ENCRYPT_MODE, jca.KeyFactory.getInstance('RSA').generatePublic(spec), random);
    for (let i = 0; i < 200; i++) cipher.doFinal(zeros(4));
    expect(random.nextInt()).toBe(-1003139582);
  });

  test.each([
    ['SHA1/RSA', 'SHA1withRSA'],
    ['SHA512(256)/RSA', 'SHA512/256withRSA'],
    ['SHA256/ECDSA', 'SHA256withECDSA'],
    ['ECDSAwithSHA1', 'SHA1withECDSA'],
    ['SHA1/DSA', 'SHA1withDSA'],
  ])('%s is %s', (alias, name) => {
    expect(Signature.getInstance(alias).getProvider().getService('Signature', alias).getAlgorithm()).toBe(name);
  });
});

test('an output offset past the end is a short buffer', () => {
  const cipher = aes('AES/CBC/NoPadding', Cipher.ENCRYPT_MODE);
  expect(() => cipher.update(zeros(16), 0, 16, zeros(16), 17)).toThrow(jca.ShortBufferException);
  expect(() => cipher.doFinal(zeros(16), 0, 16, zeros(16), 17)).toThrow(jca.ShortBufferException);
  expect(() => cipher.doFinal(zeros(16), 0, 16, zeros(16), -1)).toThrow(jca.IllegalArgumentException);
});

test.each([null, undefined])('a generator does not take %s for its default size', (missing) => {
  const refusal = jca.InvalidAlgorithmParameterException;
  expect(() => jca.KeyGenerator.getInstance('AES').init(missing)).toThrow(refusal);
  expect(() => jca.KeyPairGenerator.getInstance('RSA').initialize(missing)).toThrow(refusal);
});

test('nextDouble and nextFloat keep within their bounds', () => {
  const random = seeded();
  expect([random.nextDouble(5), random.nextDouble(-5, 7), random.nextFloat(50), random.nextFloat(0.1, 7.3)]).toEqual([
    1.1738584392110973, 6.143283669640828, 17.76076889038086, 4.111242294311523,
  ]);
  for (const bounds of [[0], [3, 3], [Infinity], [-1e308, 1e308]]) {
    expect(() => random.nextDouble(...bounds)).toThrow(jca.IllegalArgumentException);
  }
  random.nextBytes = (bytes) => bytes.fill(255);
  expect([random.nextDouble(1000, 1001), random.nextDouble(-1001, -1000), random.nextFloat(1023, 1024)]).toEqual([
    1000.9999999999999, -1000.0000000000001, 1023.9999389648438,
  ]);
  expect([random.nextDouble(0, 5e-324), random.nextFloat(0, 2 ** -149)]).toEqual([0, 0]);
});
