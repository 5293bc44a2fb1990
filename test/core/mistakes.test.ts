// The usual first mistakes. Each class is the one that JDK 17 throws.
import * as jca from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { ORDERS, useProviders } from '../support/providers.js';

const {
  Cipher,
  GCMParameterSpec,
  IvParameterSpec,
  KeyGenerator,
  KeyStore,
  Mac,
  MessageDigest,
  SecretKeySpec,
  Signature,
} = jca;
const zeros = (length) => new Uint8Array(length);
const aes = (length = 16) => new SecretKeySpec(zeros(length), 'AES');

function cipher(transformation, ...args) {
  const engine = Cipher.getInstance(transformation);
  engine.init(...args);
  return engine;
}
const gcm = (mode) => cipher('AES/GCM/NoPadding', mode, aes(), new GCMParameterSpec(128, zeros(12)));

function after(engine, first) {
  first(engine);
  return engine;
}

function wrongPassword() {
  const store = KeyStore.getInstance('PKCS12');
  store.load(null, null);
  store.load(store.store('changeit'), 'not this');
}

describe.each(ORDERS)('$order', ({ providers }) => {
  test.each([
    [wrongPassword, 'IOException', /password/],
    [() => cipher('AES', 1, aes(20)), 'InvalidKeyException', /32.* got 20/],
    [() => KeyGenerator.getInstance('AES').init(100), 'InvalidParameterException', /256/],
    [() => MessageDigest.getInstance('SHA-265'), 'NoSuchAlgorithmException', /Did you mean .*SHA-256/],
    [() => Signature.getInstance('SHA-256withRSA'), 'NoSuchAlgorithmException', /Did you mean SHA256withRSA/],
    [() => Cipher.getInstance('AES/GMC/NoPadding'), 'NoSuchAlgorithmException', /Did you mean .*AES\/GCM\/NoPadding/],
    [() => Cipher.getInstance('AES/CBC'), 'NoSuchAlgorithmException', /algorithm\/mode\/padding/],
    [() => Cipher.getInstance('AES').doFinal(), 'IllegalStateException', /Call init/],
    [() => Mac.getInstance('HmacSHA256').update(1), 'IllegalStateException', /Call init/],
    [() => Signature.getInstance('SHA256withRSA').sign(), 'SignatureException', /Call initSign/],
    [() => KeyStore.getInstance('PKCS12').aliases(), 'KeyStoreException', /load/],
    [() => Signature.getInstance('SHA256withRSA').initSign(aes()), 'InvalidKeyException', /needs a private key/],
    [() => Signature.getInstance('SHA256withRSA').initSign(null), 'InvalidKeyException', /unknown alias/],
    [() => cipher('AES', 7, aes()), 'InvalidParameterException', /ENCRYPT_MODE/],
    [() => cipher('AES', 1, aes()).wrap(aes()), 'IllegalStateException', /needs WRAP_MODE/],
    [() => cipher('AES', 1, aes()).updateAAD(zeros(1)), 'UnsupportedOperationException', /no additional data/],
    [() => cipher('AES', 4, aes()).unwrap(zeros(16), 'AES', 3), 'InvalidKeyException', /cannot be unwrapped/],
    [() => cipher('AES/CBC/PKCS5Padding', 2, aes()), 'InvalidKeyException', /IV/],
    [() => cipher('AES/CBC/PKCS5Padding', 2, aes(), null), 'InvalidAlgorithmParameterException', /IV/],
    [
      () => cipher('AES/CBC/PKCS5Padding', 2, aes(), zeros(16)),
      'InvalidAlgorithmParameterException',
      /IvParameterSpec/,
    ],
    [
      () => cipher('AES/CBC/NoPadding', 1, aes(), new IvParameterSpec(zeros(8))),
      'InvalidAlgorithmParameterException',
      /16/,
    ],
    [() => after(gcm(1), (c) => c.doFinal()).doFinal(), 'IllegalStateException', /one message for each IV/],
    [
      () => after(gcm(1), (c) => c.update(zeros(1))).updateAAD(zeros(1)),
      'IllegalStateException',
      /before the first update/,
    ],
    [() => gcm(1).init(1, aes(), new GCMParameterSpec(128, zeros(12))), 'InvalidAlgorithmParameterException', /new IV/],
    [() => gcm(2).doFinal(zeros(20)), 'AEADBadTagException', /tag/],
  ])('%s', (mistake, name, message) => {
    useProviders(providers);
    expect(mistake).toThrow(expect.objectContaining({ name, message: expect.stringMatching(message) }));
  });
});
