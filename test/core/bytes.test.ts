import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import * as jca from 'jca-ts';
import { describe, expect, test } from 'vitest';

const { fromBase64, fromHex, IllegalArgumentException, SecretKeySpec, toBase64, toHex, toUtf8String, utf8 } = jca;

describe('bytes', () => {
  test.each([
    ['signed bytes', Int8Array.of(-1, 2)],
    ['a Buffer', Buffer.from([255, 2])],
    ['a DataView', new DataView(Uint8Array.of(0, 255, 2, 0).buffer, 1, 2)],
    ['an ArrayBuffer', Uint8Array.of(255, 2).buffer],
    ["another realm's buffer", runInNewContext('Uint8Array.of(255, 2).buffer')],
  ])('may be %s', (_, value) => {
    expect(new SecretKeySpec(value, 'AES').getEncoded()).toEqual(Uint8Array.of(255, 2));
  });

  test('a string points to the converters', () => {
    expect(() => new SecretKeySpec('secret', 'AES')).toThrow(
      new TypeError('The key must be bytes, not a string. Convert it with utf8(), fromHex() or fromBase64().'),
    );
  });

  test.each([
    [-1, 1],
    [1, 2],
    [0.5, 1],
    [0, -1],
  ])('the range %d, %d is refused', (offset, length) => {
    expect(() => new SecretKeySpec(new Uint8Array(2), offset, length, 'AES')).toThrow(IllegalArgumentException);
  });

  test.each([
    ['', ''],
    ['f', 'Zg=='],
    ['fo', 'Zm8='],
    ['foobar', 'Zm9vYmFy'],
  ])('RFC 4648: %j', (text, encoded) => {
    expect([toBase64(utf8(text)), toUtf8String(fromBase64(encoded))]).toEqual([encoded, text]);
  });

  test('text forms', () => {
    expect(fromHex('00:Fa 9b')).toEqual(Uint8Array.of(0, 0xfa, 0x9b));
    expect(toHex(fromBase64('-_8\r\n'))).toBe('fbff');
    expect(toHex(utf8('é😀\ud800'))).toBe('c3a9f09f98803f');
    for (const bad of ['0', '0g', '0x00']) expect(() => fromHex(bad)).toThrow(IllegalArgumentException);
    for (const bad of ['A', 'AA*A']) expect(() => fromBase64(bad)).toThrow(IllegalArgumentException);
  });
});

describe('a secret key', () => {
  test('copies its bytes in and out, and can be wiped', () => {
    const source = Buffer.from([1, 2]);
    const key = new SecretKeySpec(source, 'AES');
    source.fill(0);
    key.getEncoded().fill(0);
    expect(key.equals(new SecretKeySpec(Uint8Array.of(1, 2), 'aes'))).toBe(true);
    expect(key.equals(new SecretKeySpec(Uint8Array.of(1, 2), 'DES'))).toBe(false);
    key.destroy();
    expect(() => key.getEncoded()).toThrow(jca.IllegalStateException);
  });

  test('shows in no log', () => {
    const key = new SecretKeySpec(Uint8Array.of(171, 205), 'AES');
    expect([inspect(key), JSON.stringify(key), `${key}`]).toEqual([
      '[AES secret key]',
      '"AES secret key"',
      'AES secret key',
    ]);
    expect(inspect(key, { customInspect: false, showHidden: true })).not.toMatch(/171|abcd/);
  });
});

describe('exceptions', () => {
  const classes = Object.entries(jca).filter(([name]) => name.endsWith('Exception'));

  test.each(classes)('%s carries its own name', (name, Exception) => {
    expect(Exception.prototype.name).toBe(name);
  });

  test.each([
    [jca.AEADBadTagException, 'AEAD_BAD_TAG', jca.BadPaddingException],
    [jca.IOException, 'IO', jca.JcaException],
    [jca.InvalidKeyException, 'INVALID_KEY', jca.KeyException],
    [jca.InvalidParameterException, 'INVALID_PARAMETER', jca.IllegalArgumentException],
  ])('%o has the code %s', (Exception, code, Parent) => {
    const error = new Exception('Why.', 'the cause');
    expect([error.code, error.cause, error instanceof Parent]).toEqual([code, 'the cause', true]);
    expect(error.stack.split('\n')[0]).toBe(`${error.name}: Why.`);
  });
});

test('long input encodes as Node encodes it', () => {
  const bytes = Buffer.from(new Uint8Array(10_001).map((_, i) => 7 * i));
  expect([toHex(bytes), toBase64(bytes)]).toEqual([bytes.toString('hex'), bytes.toString('base64')]);
});
