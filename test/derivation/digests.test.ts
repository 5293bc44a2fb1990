import { createHash, createHmac, pbkdf2Sync } from 'node:crypto';
import { Mac, MessageDigest, PBEKeySpec, SecretKeyFactory, SecretKeySpec, toHex } from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { providersOf } from '../support/providers.js';

const DIGESTS = [
  ['MD5', 'md5', 'HmacMD5'],
  ['SHA-1', 'sha1', 'HmacSHA1'],
  ...[224, 256, 384, 512].map((bits) => [`SHA-${bits}`, `sha${bits}`, `HmacSHA${bits}`]),
  ...[224, 256].map((bits) => [`SHA-512/${bits}`, `sha512-${bits}`, `HmacSHA512/${bits}`]),
  ...[224, 256, 384, 512].map((bits) => [`SHA3-${bits}`, `sha3-${bits}`, `HmacSHA3-${bits}`]),
  ['RIPEMD160', 'ripemd160', 'HmacRIPEMD160'],
  ['BLAKE2B-512', 'blake2b512', 'HmacBLAKE2B-512'],
  ['BLAKE2S-256', 'blake2s256', 'HmacBLAKE2S-256'],
];
const LENGTHS = [0, 1, 64, 129, 3952, 4033, 5000];
const bytes = (length) => Uint8Array.from({ length }, (_, i) => i * 7 + length);

/** The result of a whole message, of one in two pieces, and of a clone made between the pieces. */
function threeWays(engine, finish, message) {
  const whole = engine[finish](message);
  engine.update(message.subarray(0, 3));
  const copy = engine.clone();
  return [whole, engine[finish](message.subarray(3)), copy[finish](message.subarray(3))];
}

describe.each(DIGESTS)('%s agrees with OpenSSL', (name, openssl, hmac) => {
  test.each(providersOf('MessageDigest', name))('as a digest on %s', (provider) => {
    const digest = MessageDigest.getInstance(name, provider);
    for (const message of LENGTHS.map(bytes)) {
      const expected = new Uint8Array(createHash(openssl).update(message).digest());
      expect(threeWays(digest, 'digest', message)).toStrictEqual([expected, expected, expected]);
    }
  });

  test.each(providersOf('Mac', hmac))('in HMAC on %s', (provider) => {
    const mac = Mac.getInstance(hmac, provider);
    for (const key of [1, 64, 65, 128, 145].map(bytes)) {
      mac.init(new SecretKeySpec(key, 'any label'));
      for (const message of LENGTHS.map(bytes)) {
        const expected = createHmac(openssl, key).update(message).digest('hex');
        expect(threeWays(mac, 'doFinal', message).map(toHex)).toEqual([expected, expected, expected]);
      }
    }
  });

  test.each(providersOf('SecretKeyFactory', `PBKDF2With${hmac}`))('in PBKDF2 on %s', async (provider) => {
    const factory = SecretKeyFactory.getInstance(`PBKDF2With${hmac}`, provider);
    for (const password of ['', 'pässwörd 🔑', 'long'.repeat(40)]) {
      const spec = new PBEKeySpec(password, bytes(9), 3, 8 * 70 + 7);
      const expected = new Uint8Array(pbkdf2Sync(password, bytes(9), 3, 70, openssl));
      expect(factory.generateSecret(spec).getEncoded()).toStrictEqual(expected);
      expect((await factory.generateSecretAsync(spec)).getEncoded()).toStrictEqual(expected);
    }
  });
});
