// What the ciphers promise beyond their bytes.
import { createCipheriv } from 'node:crypto';
import {
  AEADBadTagException,
  BadPaddingException,
  Cipher,
  GCMParameterSpec,
  IllegalBlockSizeException,
  IllegalStateException,
  InvalidAlgorithmParameterException,
  InvalidKeyException,
  IvParameterSpec,
  Mac,
  NoSuchAlgorithmException,
  NoSuchPaddingException,
  SecretKey,
  SecretKeySpec,
  Security,
  UnsupportedOperationException,
} from 'jca-ts';
import { expect, test } from 'vitest';
import { providersOf } from '../support/providers.js';
import { pattern } from './traces.js';

const KEY = new SecretKeySpec(pattern(32, 1), 'AES');
const IV = new IvParameterSpec(pattern(16, 3));
const AEADS = ['AES/GCM/NoPadding', 'AES/CCM/NoPadding', 'AES/GCM-SIV/NoPadding', 'ChaCha20-Poly1305'];
const onEachProvider = (names) => names.flatMap((name) => providersOf('Cipher', name).map((each) => [name, each]));

function started(name, provider, mode, ...params) {
  const cipher = Cipher.getInstance(name, provider);
  cipher.init(mode, KEY, ...params);
  return cipher;
}

test.each(onEachProvider(AEADS))('%s on %s releases nothing that was changed', (name, provider) => {
  const [message, aad] = [pattern(40, 2), pattern(5, 4)];
  const encryptor = started(name, provider, Cipher.ENCRYPT_MODE);
  encryptor.updateAAD(aad);
  const sealed = encryptor.doFinal(message);
  const decryptor = started(name, provider, Cipher.DECRYPT_MODE, encryptor.getParameters());
  const open = (input, header) => {
    decryptor.updateAAD(header);
    expect(decryptor.update(input)).toHaveLength(0);
    return decryptor.doFinal();
  };
  for (let i = 0; i < sealed.length; i++) {
    expect(() => open(sealed.with(i, sealed[i] ^ 0x80), aad)).toThrow(AEADBadTagException);
    expect(() => open(sealed.subarray(0, i), aad)).toThrow(AEADBadTagException);
  }
  expect(() => open(sealed, aad.subarray(1))).toThrow(AEADBadTagException);
  expect(open(sealed, aad)).toEqual(message);
  expect(() => started(name, provider, Cipher.DECRYPT_MODE)).toThrow(InvalidKeyException);
});

test.each(
  onEachProvider([...AEADS, 'AES/CBC/PKCS5Padding', 'AES/CTR/NoPadding', 'AES/CFB/NoPadding', 'AES/ECB/PKCS5Padding']),
)('%s on %s takes unaligned views and leaves them alone', (name, provider) => {
  const shifted = (bytes) => Uint8Array.of(0, ...bytes).subarray(1);
  const message = shifted(pattern(3000, 2));
  const encryptor = started(name, provider, Cipher.ENCRYPT_MODE);
  const sealed = shifted(encryptor.doFinal(message));
  const before = sealed.slice();
  const opened = started(name, undefined, Cipher.DECRYPT_MODE, encryptor.getParameters()).doFinal(before);
  expect(Buffer.compare(opened, pattern(3000, 2))).toBe(0);
  expect(
    Buffer.compare(started(name, provider, Cipher.DECRYPT_MODE, encryptor.getParameters()).doFinal(sealed), message),
  ).toBe(0);
  expect(Buffer.compare(sealed, before)).toBe(0);
});

test.each([
  ['AES/GCM/NoPadding', InvalidAlgorithmParameterException],
  ['ChaCha20-Poly1305', InvalidKeyException],
])('%s refuses to encrypt twice with one nonce', (name, Exception) => {
  const cipher = started(name, undefined, Cipher.ENCRYPT_MODE);
  const params = cipher.getParameters();
  cipher.doFinal();
  expect(() => cipher.doFinal()).toThrow(IllegalStateException);
  expect(() => cipher.init(Cipher.ENCRYPT_MODE, KEY, params)).toThrow(Exception);
});

test.each([
  ['AES', 1, [/ECB/]],
  ['AES/CBC/PKCS5Padding', 2, []],
  ['AES/GCM-SIV/NoPadding', 2, []],
  ...['CTR', 'OFB', 'CFB8', 'CCM'].map((mode) => [`AES/${mode}/NoPadding`, 2, [/keystream/]]),
])('%s reports its weak uses', (name, messages, reasons) => {
  const seen = [];
  const stop = Security.onWeakUse((use) => seen.push(use.reason));
  try {
    const cipher = started(name, undefined, Cipher.ENCRYPT_MODE);
    for (let i = 0; i < messages; i++) cipher.doFinal(pattern(5, 0));
  } finally {
    stop();
  }
  expect(seen).toEqual(reasons.map((reason) => expect.stringMatching(reason)));
});

test('each byte of a PKCS#5 padding is checked, and only the last of an ISO 10126 one', () => {
  const decrypt = (padding, block) =>
    started(`AES/CBC/${padding}`, undefined, 2, IV).doFinal(
      started('AES/CBC/NoPadding', undefined, 1, IV).doFinal(block),
    );
  for (let count = 0; count <= 17; count++) {
    const block = new Uint8Array(16).fill(count);
    for (const padding of ['PKCS5Padding', 'ISO10126Padding']) {
      if (count === 0 || count === 17) expect(() => decrypt(padding, block)).toThrow(BadPaddingException);
      else expect(decrypt(padding, block)).toHaveLength(16 - count);
    }
    for (let i = Math.max(0, 16 - count); i < 15 && count < 17; i++) {
      expect(() => decrypt('PKCS5Padding', block.with(i, 0))).toThrow(BadPaddingException);
      expect(decrypt('ISO10126Padding', block.with(i, 0))).toHaveLength(16 - count);
    }
  }
});

test.each([
  ['AES/CFB1/NoPadding', NoSuchAlgorithmException],
  ['AES/CFB136/NoPadding', NoSuchAlgorithmException],
  ['AES/GCM/PKCS5Padding', NoSuchAlgorithmException],
  ['AES_256/CBC/PKCS5Padding', NoSuchAlgorithmException],
  ['AESWrap/ECB/NoPadding', NoSuchAlgorithmException],
  ['ChaCha20/ECB/NoPadding', NoSuchAlgorithmException],
  ['AES/CTR/PKCS5Padding', NoSuchPaddingException],
  ['AES/CTS/PKCS5Padding', NoSuchPaddingException],
  ['AES/CBC/ZeroBytePadding', NoSuchPaddingException],
])('%s is refused as the JDK refuses it', (name, Exception) => {
  expect(() => Cipher.getInstance(name, 'Noble')).toThrow(Exception);
});

test('messages name the cause', () => {
  const cipher = Cipher.getInstance('AES/CBC/NoPadding');
  expect(() => cipher.init(1, new SecretKeySpec(pattern(20, 0), 'AES'))).toThrow(/16, 24 or 32 bytes, got 20/);
  expect(() => cipher.init(1, new SecretKeySpec(pattern(16, 0), 'PBKDF2WithHmacSHA1'))).toThrow(/Relabel/);
  expect(() => cipher.init(2, KEY)).toThrow(/needs the IV/);
  expect(() => started('AES/CBC/NoPadding', undefined, 1).doFinal(pattern(17, 0))).toThrow(/multiple of 16/);
  expect(() => Cipher.getInstance('DESedeWrap').init(1, KEY)).toThrow(UnsupportedOperationException);
});

test('CCM refuses a message too long for its nonce, and a nonce outside 7 to 13 bytes', () => {
  const start = (length) => started('AES/CCM/NoPadding', undefined, 1, new GCMParameterSpec(128, pattern(length, 3)));
  expect(start(13).doFinal(new Uint8Array(65_535))).toHaveLength(65_551);
  expect(() => start(13).doFinal(new Uint8Array(65_536))).toThrow(IllegalBlockSizeException);
  for (const length of [6, 14]) expect(() => start(length)).toThrow(InvalidAlgorithmParameterException);
});

test('a key whose bytes cannot be read is declined', () => {
  class TokenKey extends SecretKey {
    getAlgorithm = () => 'AES';
    getFormat = () => null;
    getEncoded = () => null;
  }
  expect(() => Cipher.getInstance('AES/GCM/NoPadding').init(1, new TokenKey())).toThrow(/cannot be read/);
});

test('GMAC signs one message for each IV, and CMAC can be cloned', () => {
  const gmac = Mac.getInstance('AESGMAC');
  gmac.init(KEY, IV);
  gmac.doFinal();
  expect(() => gmac.doFinal()).toThrow(IllegalStateException);

  const cmac = Mac.getInstance('AESCMAC');
  cmac.init(KEY);
  const expected = cmac.doFinal(pattern(50, 2));
  cmac.update(pattern(50, 2), 0, 20);
  for (const each of [cmac.clone(), cmac]) expect(each.doFinal(pattern(50, 2).subarray(20))).toEqual(expected);
});

test.each(providersOf('Cipher', 'AES'))('%s gives what OpenSSL gives for a message of several slices', (provider) => {
  const message = Buffer.alloc(1_100_003, 'slices');
  for (const [mode, padding, spec] of [
    ['CBC', 'PKCS5Padding', IV],
    ['GCM', 'NoPadding', new GCMParameterSpec(128, IV.getIV())],
  ]) {
    const peer = createCipheriv(`aes-256-${mode.toLowerCase()}`, KEY.getEncoded(), IV.getIV());
    const expected = Buffer.concat([
      peer.update(message),
      peer.final(),
      ...(mode === 'GCM' ? [peer.getAuthTag()] : []),
    ]);
    expect(expected.equals(started(`AES/${mode}/${padding}`, provider, 1, spec).doFinal(message))).toBe(true);
    expect(message.equals(started(`AES/${mode}/${padding}`, provider, 2, spec).doFinal(expected))).toBe(true);
  }
});
