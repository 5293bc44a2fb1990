import { Cipher, fromHex, IvParameterSpec, SecretKeySpec, Security, ShortBufferException, toHex } from 'jca-ts';
import { describe, expect, onTestFinished, test } from 'vitest';
import { providersOf } from '../support/providers.js';

// SP 800-38A F.2.1, first block; the padding block is from `openssl enc -aes-128-cbc`.
const key = new SecretKeySpec(fromHex('2b7e151628aed2a6abf7158809cf4f3c'), 'AES');
const iv = new IvParameterSpec(fromHex('000102030405060708090a0b0c0d0e0f'));
const PLAIN = '6bc1bee22e409f96e93d7e117393172a';
const SEALED = '7649abac8119b246cee98e9b12e9197d8964e0b149c10b7b682e6e39aaeb731c';

describe.each(providersOf('Cipher', 'AES/CBC/PKCS5Padding'))('%s', (provider) => {
  function cipher(mode, transformation = 'AES/CBC/PKCS5Padding') {
    const engine = Cipher.getInstance(transformation, provider);
    engine.init(mode, key, iv);
    return engine;
  }

  test('encrypts in place, and a short buffer consumes nothing', () => {
    const engine = cipher(Cipher.ENCRYPT_MODE);
    const buffer = fromHex(PLAIN.padEnd(64, '0'));
    expect(engine.update(buffer, 0, 5, buffer)).toBe(0);
    expect(() => engine.update(buffer, 5, 11, buffer, 17)).toThrow(ShortBufferException);
    expect(engine.update(buffer, 5, 11, buffer)).toBe(16);
    expect(() => engine.doFinal(buffer, 17)).toThrow(ShortBufferException);
    expect(engine.doFinal(buffer, 16)).toBe(16);
    expect(toHex(buffer)).toBe(SEALED);
  });

  test('decrypts into a buffer of the exact size, after a retry', () => {
    const engine = cipher(Cipher.DECRYPT_MODE);
    const output = new Uint8Array(16);
    expect(() => engine.doFinal(fromHex(SEALED), 0, 32, output, 1)).toThrow(ShortBufferException);
    expect(engine.doFinal(fromHex(SEALED), 0, 32, output)).toBe(16);
    expect([toHex(output), toHex(engine.doFinal(fromHex(SEALED)))]).toEqual([PLAIN, PLAIN]);
  });

  test('a repeated keystream is reported, and refused by the strict policy', () => {
    const uses = [];
    onTestFinished(Security.onWeakUse((use) => uses.push(use)));
    const engine = cipher(Cipher.ENCRYPT_MODE, 'AES/CTR/NoPadding');
    engine.doFinal(fromHex(PLAIN));
    expect(uses).toEqual([]);
    engine.doFinal(fromHex(PLAIN));
    engine.init(Cipher.ENCRYPT_MODE, key, iv);
    expect(uses).toEqual(
      Array(2).fill(expect.objectContaining({ reason: expect.stringMatching(/keystream repeats/) })),
    );
    Security.setPolicy('strict');
    engine.doFinal(fromHex(PLAIN));
    expect(() => engine.doFinal(fromHex(PLAIN))).toThrow(/strict policy/);
  });
});
