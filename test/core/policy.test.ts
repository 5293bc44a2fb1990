import * as jca from 'jca-ts';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ORDERS, useProviders } from '../support/providers.js';

const { Cipher, KeyPairGenerator, Mac, MessageDigest, SecretKeyFactory, SecretKeySpec, Security, Signature } = jca;
const aes = new SecretKeySpec(new Uint8Array(16), 'AES');

function rsa(bits) {
  const generator = KeyPairGenerator.getInstance('RSA');
  generator.initialize(bits);
  return generator.generateKeyPair();
}
const [small, sound] = [rsa(1024), rsa(2048)];

function listen() {
  const uses = [];
  onTestFinished(Security.onWeakUse((use) => uses.push(use)));
  return uses;
}

describe.each(ORDERS)('$order', ({ providers }) => {
  test.each([
    [() => MessageDigest.getInstance('MD5'), /broken/, 'NoSuchAlgorithmException'],
    [() => MessageDigest.getInstance('1.3.14.3.2.26'), /SHA-1/, 'NoSuchAlgorithmException'],
    [() => Signature.getInstance('DSS'), /SHA-1/, 'NoSuchAlgorithmException'],
    [() => Cipher.getInstance('TripleDES/CBC/PKCS5Padding'), /64-bit/, 'NoSuchAlgorithmException'],
    [() => Cipher.getInstance('RC4'), /biased/, 'NoSuchAlgorithmException'],
    [() => Cipher.getInstance('AES').init(1, aes), /ECB/, 'InvalidKeyException'],
    [() => Cipher.getInstance('RSA').init(2, sound.getPrivate()), /1\.5/, 'InvalidKeyException'],
    [() => Signature.getInstance('SHA256withRSA').initVerify(small.getPublic()), /1024-bit/, 'InvalidKeyException'],
    [() => KeyPairGenerator.getInstance('RSA').initialize(1024), /1024/, 'InvalidParameterException'],
  ])('%s is reported, and refused only when strict', (use, reason, name) => {
    useProviders(providers);
    const uses = listen();
    use();
    Security.setPolicy('strict');
    expect(use).toThrow(expect.objectContaining({ name, message: expect.stringMatching(reason) }));
    expect(uses).toMatchObject([false, true].map((refused) => ({ reason: expect.stringMatching(reason), refused })));
  });

  test('sound algorithms pass the strict policy in silence', () => {
    useProviders(providers);
    const uses = listen();
    Security.setPolicy('strict');
    Cipher.getInstance('AES/GCM/NoPadding').init(1, aes);
    Cipher.getInstance('RSA/ECB/OAEPWithSHA-256AndMGF1Padding').init(1, sound.getPublic());
    Mac.getInstance('HmacSHA1').init(aes);
    SecretKeyFactory.getInstance('PBKDF2WithHmacSHA256');
    Signature.getInstance('SHA256withRSA').initSign(sound.getPrivate());
    expect(uses).toEqual([]);
  });
});
