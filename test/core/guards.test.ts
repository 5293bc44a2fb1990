// Misuse that would otherwise pass in silence: repeated nonces, stray arguments, and keys wiped while in use.
import { createCipheriv, createHmac } from 'node:crypto';
import {
  Cipher,
  DrbgConfiguration,
  GCMParameterSpec,
  IllegalArgumentException,
  IllegalStateException,
  InvalidAlgorithmParameterException,
  IvParameterSpec,
  Mac,
  MessageDigest,
  NoSuchAlgorithmException,
  Provider,
  SecretKeySpec,
  SecureRandom,
  Security,
  toHex,
} from 'jca-ts';
import { expect, test } from 'vitest';
import { blockCipherServices } from '../../providers/common/index.js';
import { nobleAes } from '../../providers/noble/aes.js';
import { providersOf } from '../support/providers.js';

const bytes = (length) => new Uint8Array(length).map((_, i) => i + 1);
const keyOf = (algorithm) => new SecretKeySpec(bytes(32), algorithm);
const GCM = 'AES/GCM/NoPadding';
const gcmSpec = new GCMParameterSpec(128, bytes(12));
const gcmOf = (plaintext) => {
  const peer = createCipheriv('aes-256-gcm', bytes(32), bytes(12));
  return new Uint8Array(Buffer.concat([peer.update(plaintext), peer.final(), peer.getAuthTag()]));
};

test('a repeated GCM key and IV are noticed after the first key object was destroyed', () => {
  const [cipher, key] = [Cipher.getInstance(GCM), keyOf('AES')];
  cipher.init(Cipher.ENCRYPT_MODE, key, gcmSpec);
  key.destroy();
  expect(() => cipher.init(Cipher.ENCRYPT_MODE, keyOf('AES'), gcmSpec)).toThrow(InvalidAlgorithmParameterException);
});

test('the async twins outlive a destroyed key, as the synchronous calls do', async () => {
  const create = () => ({ blockSize: 16, macLength: 32, init: ({ key }) => void key.getEncoded() });
  const rows = [
    { type: 'Cipher', algorithm: GCM, asyncOnly: true, create },
    { type: 'Mac', algorithm: 'HmacSHA256', asyncOnly: true, create },
  ];
  Security.addProvider(new Provider('Remote', '1', '', rows));
  const [cipher, mac, key] = [Cipher.getInstance(GCM), Mac.getInstance('HmacSHA256'), keyOf('AES')];
  cipher.init(Cipher.ENCRYPT_MODE, key, gcmSpec);
  mac.init(key);
  key.destroy();
  expect(await cipher.doFinalAsync(bytes(5))).toEqual(gcmOf(bytes(5)));
  expect(toHex(await mac.doFinalAsync(bytes(5)))).toBe(createHmac('sha256', bytes(32)).update(bytes(5)).digest('hex'));
});

test('additional data is refused, not dropped, once a message has begun', () => {
  const session = { authenticated: true, outputSize: () => 0, begin: () => ({ finalAsync: async () => bytes(1) }) };
  const row = { type: 'Cipher', algorithm: 'X', asyncOnly: true, create: () => ({ init: () => session }) };
  const cipher = Cipher.getInstance('X', new Provider('Remote', '1', '', [row]));
  cipher.init(Cipher.ENCRYPT_MODE, keyOf('X'));
  expect(() => cipher.doFinal()).toThrow(/doFinalAsync/);
  expect(() => cipher.updateAAD(bytes(1))).toThrow(IllegalStateException);
});

test('shared memory that changes after the tag holds does not change the plaintext', () => {
  const sealed = new Uint8Array(new SharedArrayBuffer(48));
  sealed.set(gcmOf(bytes(32)));
  // The keystream is made after the check, and is the only call for more than one block.
  const withKey = (key) => ({
    encrypt(blocks) {
      if (blocks.length > 16) sealed[0] ^= 1;
      nobleAes.withKey(key).encrypt(blocks);
    },
  });
  const cipher = Cipher.getInstance(
    GCM,
    new Provider('Racing', '1', '', blockCipherServices({ ...nobleAes, withKey })),
  );
  cipher.init(Cipher.DECRYPT_MODE, keyOf('AES'), gcmSpec);
  expect(cipher.doFinal(sealed)).toEqual(bytes(32));
});

test.each(providersOf('Mac', 'AESGMAC'))('%s: a GMAC and its clone sign one message between them', (provider) => {
  const mac = Mac.getInstance('AESGMAC', provider);
  mac.init(keyOf('AES'), new IvParameterSpec(bytes(12)));
  const copy = mac.clone();
  mac.update(1);
  copy.update(2);
  mac.doFinal();
  expect(() => copy.doFinal()).toThrow(IllegalStateException);
});

test.each(providersOf('Mac', 'Poly1305'))('%s: a second message under a Poly1305 key is a weak use', (provider) => {
  Security.setPolicy('strict');
  const mac = Mac.getInstance('Poly1305', provider);
  mac.init(keyOf('Poly1305'));
  mac.doFinal(bytes(1));
  expect(() => mac.doFinal(bytes(2))).toThrow(/strict policy/);
});

test('the strict policy reaches an engine that was made before it was set', () => {
  const mac = Mac.getInstance('HMAC-MD5');
  Security.setPolicy('strict');
  expect(() => mac.init(keyOf('HmacMD5'))).toThrow(/strict policy/);
});

test('the strict policy does not take RIPEMD-256 for MD2', () => {
  const rows = ['RIPEMD256', 'MD4'].map((algorithm) => ({ type: 'MessageDigest', algorithm, create: () => ({}) }));
  Security.addProvider(new Provider('Digests', '1', '', rows));
  Security.setPolicy('strict');
  expect(MessageDigest.getInstance('RIPEMD256').getAlgorithm()).toBe('RIPEMD256');
  expect(() => MessageDigest.getInstance('MD4')).toThrow(NoSuchAlgorithmException);
});

test('an undefined offset does not turn the input into the output', () => {
  const [cipher, mac] = [Cipher.getInstance('AES/CBC/PKCS5Padding'), Mac.getInstance('HmacSHA256')];
  const digest = MessageDigest.getInstance('SHA-256');
  cipher.init(Cipher.ENCRYPT_MODE, keyOf('AES'));
  mac.init(keyOf('AES'));
  for (const finish of [cipher.doFinal.bind(cipher), mac.doFinal.bind(mac), digest.digest.bind(digest)]) {
    const input = bytes(64);
    expect(finish(input, undefined)).toEqual(finish(bytes(64)));
    expect(input).toEqual(bytes(64));
  }
});

test.each([256, -129, 1.5, Number.NaN])('update refuses %d, which is not a byte', (value) => {
  expect(() => MessageDigest.getInstance('SHA-256').update(value)).toThrow(IllegalArgumentException);
});

test.each([
  ['a seed too long for an array', () => new SecureRandom().generateSeed(2 ** 53)],
  ['no limits', () => Security.setLimits(null)],
  ['no filter', () => Security.getProviders(null)],
])('%s is an IllegalArgumentException', (_, call) => {
  expect(call).toThrow(IllegalArgumentException);
});

test("a DrbgConfiguration does not keep the caller's array", () => {
  const personalizationString = bytes(4);
  const configuration = new DrbgConfiguration({ personalizationString });
  personalizationString.fill(0);
  expect(configuration.getOptions().personalizationString).toEqual(bytes(4));
});

test('a repeated keystream is a weak use when an async-only provider serves the second message', async () => {
  const session = { outputSize: (length) => length, begin: () => ({ finalAsync: async (input) => input.slice() }) };
  const row = { type: 'Cipher', algorithm: 'AES', asyncOnly: true, create: () => ({ init: () => session }) };
  Security.insertProviderAt(new Provider('Remote', '1', '', [row]), 1);
  Security.setPolicy('strict');
  const cipher = Cipher.getInstance('AES/CTR/NoPadding');
  cipher.init(Cipher.ENCRYPT_MODE, keyOf('AES'));
  cipher.doFinal(bytes(1));
  await expect(cipher.doFinalAsync(bytes(1))).rejects.toThrow(/keystream repeats/);
});
