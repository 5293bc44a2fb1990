import { constants, createCipheriv, createHash, createPublicKey, randomBytes, sign, verify } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gcm } from '@noble/ciphers/aes.js';
import * as jca from 'jca-ts';
import { expect, onTestFinished, test } from 'vitest';
import { objectOf } from '../../../providers/pkcs11/keys.js';
import { openssl } from '../../support/tools.js';
import { certify, generate, install, login } from './softhsm.js';

const { Cipher, GCMParameterSpec, IvParameterSpec, Security, Signature, toHex } = jca;
const MESSAGE = jca.utf8('a message for the token');
const DIGESTS = ['SHA1', 'SHA224', 'SHA256', 'SHA384', 'SHA512', 'SHA3-224', 'SHA3-256', 'SHA3-384', 'SHA3-512'];

const nodeKey = (pair) =>
  createPublicKey({ key: Buffer.from(pair.getPublic().getEncoded()), format: 'der', type: 'spki' });

function signed(name, key, params = null, message = MESSAGE) {
  const signature = Signature.getInstance(name);
  signature.setParameter(params);
  signature.initSign(key);
  expect(signature.getProvider().getName()).toBe('SunPKCS11-work');
  signature.update(message.subarray(0, 5));
  signature.update(message.subarray(5));
  return signature.sign();
}

function importedAes(provider, bytes) {
  const store = login(provider);
  store.setKeyEntry('aes', new jca.SecretKeySpec(bytes, 'AES'), null);
  return store.getKey('aes');
}

export function algorithms(setting) {
  test('a plain Signature finds the token, and OpenSSL verifies its RSA signatures', () => {
    const provider = install('work');
    login(provider);
    const pair = generate('RSA', 2048, provider);
    const [key, outside] = [pair.getPrivate(), nodeKey(pair)];
    expect([key.getFormat(), key.getEncoded(), JSON.stringify(key)]).toEqual([null, null, '"RSA private key"']);
    for (const digest of DIGESTS) expect(verify(digest, MESSAGE, outside, signed(`${digest}withRSA`, key))).toBe(true);

    const pss = (digest, mask, salt) =>
      new jca.PSSParameterSpec(digest, 'MGF1', new jca.MGF1ParameterSpec(mask), salt, 1);
    for (const [digest, saltLength] of [
      ['SHA-1', 20],
      ['SHA-256', 0],
      ['SHA-384', 48],
      ['SHA-512', 17],
    ]) {
      const signature = signed('RSASSA-PSS', key, pss(digest, digest, saltLength));
      const options = { key: outside, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength };
      expect(verify(digest.replace('-', ''), MESSAGE, options, signature)).toBe(true);
    }
    expect(() => signed('RSASSA-PSS', key, pss('SHA-512', 'SHA-512', 200))).toThrow(/too short/);
    expect(() => signed('SHA256withECDSA', key)).toThrow(/needs an EC key/);
    expect(() => signed('NONEwithRSA', key, null, new Uint8Array(246))).toThrow(jca.SignatureException);

    const [keyFile, signatureFile] = ['public.der', 'signature'].map((name) => join(setting.folder, name));
    writeFileSync(keyFile, pair.getPublic().getEncoded());
    writeFileSync(signatureFile, signed('NONEwithRSA', key));
    const recover = ['pkeyutl', '-verifyrecover', '-pubin', '-keyform', 'DER', '-inkey', keyFile, '-in', signatureFile];
    expect(openssl(recover).bytes).toEqual(MESSAGE);
  });

  test.each([256, 384, 521])('OpenSSL verifies ECDSA on the %i-bit curve', (size) => {
    const provider = install('work');
    login(provider);
    const pair = generate('EC', size, provider);
    const [key, outside] = [pair.getPrivate(), nodeKey(pair)];
    for (const digest of DIGESTS) {
      expect(verify(digest, MESSAGE, outside, signed(`${digest}withECDSA`, key))).toBe(true);
      const plain = signed(`${digest}withECDSAinP1363Format`, key);
      expect(verify(digest, MESSAGE, { key: outside, dsaEncoding: 'ieee-p1363' }, plain)).toBe(true);
    }
    const hash = createHash('sha512').update(MESSAGE).digest();
    expect(verify('sha512', MESSAGE, outside, signed('NONEwithECDSA', key, null, hash))).toBe(true);
    const otherCurve = generate('EC', size === 256 ? 384 : 256)
      .getPublic()
      .getParams();
    expect(() => signed('SHA256withECDSA', key, otherCurve)).toThrow(/not those of the key's curve/);
    // About one in 128 has a number with a leading zero byte, whose DER is shorter.
    for (let i = 0; size === 256 && i < 400; i++) {
      expect(verify('sha256', MESSAGE, outside, signed('SHA256withECDSA', key))).toBe(true);
    }
  });

  test("an imported RSA key gives OpenSSL's bytes, and the provider verifies when it is named", () => {
    const provider = install('work');
    const [store, pair] = [login(provider), generate('RSA', 2048)];
    store.setKeyEntry('imported', pair.getPrivate(), null, [certify('CN=imported', pair)]);
    const outside = { key: Buffer.from(pair.getPrivate().getEncoded()), format: 'der', type: 'pkcs8' };
    const signature = signed('SHA256withRSA', store.getKey('imported'));
    expect(signature).toEqual(new Uint8Array(sign('sha256', MESSAGE, outside)));
    const verifier = Signature.getInstance('SHA256withRSA', provider);
    verifier.initVerify(pair.getPublic());
    verifier.update(MESSAGE);
    expect([verifier.verify(signature), verifier.verify(signature)]).toEqual([true, false]);
  });

  test('async calls run side by side, and hold off a logout', async () => {
    const provider = install('work');
    login(provider);
    const generating = jca.KeyPairGenerator.getInstance('RSA', provider).generateKeyPairAsync();
    expect(() => provider.logout()).toThrow(jca.IllegalStateException);
    const pair = await generating;
    const signer = Signature.getInstance('SHA256withRSA');
    signer.initSign(pair.getPrivate());
    const messages = Array.from({ length: 40 }, (_, i) => Uint8Array.of(i));
    const signatures = await Promise.all(messages.map((message) => signer.signAsync(message)));
    expect(signatures.every((signature, i) => verify('sha256', messages[i], nodeKey(pair), signature))).toBe(true);
  });

  test('in first place, it leaves readable keys and other tokens to their providers', () => {
    const [other, provider] = [install('store'), install('work')];
    Security.removeProvider(provider.getName());
    Security.insertProviderAt(provider, 1);
    login(other);
    for (const maker of [other, Security.getProvider('Node')]) {
      const signature = Signature.getInstance('SHA256withECDSA');
      signature.initSign(generate('EC', 256, maker).getPrivate());
      expect(signature.getProvider()).toBe(maker);
    }
  });

  test('the weak-use report sees the size of a key on the token', () => {
    const provider = install('work');
    login(provider);
    const key = generate('RSA', 1024, provider).getPrivate();
    const reasons = [];
    onTestFinished(Security.onWeakUse(({ reason }) => reasons.push(reason)));
    signed('SHA256withRSA', key);
    expect(reasons).toEqual(['a 1024-bit key is below 2048 bits']);
    expect(() => generate('RSA', 128, provider)).toThrow(/RSA keys of 512 to/);
    expect(() => generate('EC', 300, provider)).toThrow(jca.InvalidParameterException);
    expect(() => generate('RSA', new jca.RSAKeyGenParameterSpec(2048, 4n), provider)).toThrow(/must be odd/);
  });

  test('the strict policy refuses to make a small key on the token', () => {
    const provider = install('work');
    login(provider);
    Security.setPolicy('strict');
    expect(() => generate('RSA', 1024, provider)).toThrow(/1024-bit key is below 2048/);
    expect(() => generate('EC', 192, provider)).toThrow(/192-bit key is below 224/);
  });

  test('new keys, generated or imported, cannot be read, wrapped or used to wrap', () => {
    const provider = install('work');
    const [store, soft] = [login(provider), generate('EC', 256)];
    store.setKeyEntry('guarded', soft.getPrivate(), null, [certify('CN=a', soft)]);
    store.setKeyEntry('copied', jca.KeyGenerator.getInstance('AES', provider).generateKey(), null);
    const made = [generate('RSA', 1024, provider), generate('EC', 256, provider)].map((pair) => pair.getPrivate());
    for (const key of [
      ...made,
      store.getKey('guarded'),
      store.getKey('copied'),
      importedAes(provider, randomBytes(16)),
    ]) {
      const flags = ['PRIVATE', 'SENSITIVE', 'EXTRACTABLE', 'WRAP'].map(
        (name) => !!objectOf(key).number(`CKA_${name}`),
      );
      expect(flags, `${key}`).toEqual([true, true, false, false]);
    }
  });

  test.each([8, 16, 128, 129, 300])("AES/GCM with an IV of %i bytes gives noble's bytes", (length) => {
    const [bytes, iv] = [randomBytes(16), randomBytes(length)];
    const key = importedAes(install('work'), bytes);
    const expected = gcm(bytes, iv).encrypt(MESSAGE);
    const cipher = Cipher.getInstance('AES/GCM/NoPadding');
    cipher.init(Cipher.ENCRYPT_MODE, key, new GCMParameterSpec(128, iv));
    expect(cipher.doFinal(MESSAGE)).toEqual(expected);
    cipher.init(Cipher.DECRYPT_MODE, key, new GCMParameterSpec(128, iv));
    expect(cipher.doFinal(expected)).toEqual(MESSAGE);
  });

  test.each([
    ['all mechanisms', []],
    ['ECB alone', ['CKM_AES_CBC', 'CKM_AES_GCM']],
    ['CBC alone', ['CKM_AES_ECB', 'CKM_AES_GCM']],
  ])("AES with %s gives OpenSSL's bytes, whole and in pieces", (_, disabledMechanisms) => {
    const bytes = randomBytes(32);
    const key = importedAes(install('work', { disabledMechanisms }), bytes);
    const modes = ['ECB/PKCS5Padding', 'CBC/PKCS5Padding', 'CTR/NoPadding', 'OFB/NoPadding', 'GCM/NoPadding'];
    for (const [mode, length] of modes.flatMap((each) => [0, 1, 16, 100, 5000].map((n) => [each, n]))) {
      const [name, plain] = [mode.split('/')[0], new Uint8Array(randomBytes(length))];
      const iv = name === 'ECB' ? null : randomBytes(name === 'GCM' ? 12 : 16);
      const aad = name === 'GCM' ? MESSAGE.subarray(0, length % 7) : new Uint8Array(0);
      const outside = createCipheriv(`aes-256-${name.toLowerCase()}`, bytes, iv);
      if (name === 'GCM') outside.setAAD(aad);
      const sealed = Buffer.concat([outside.update(plain), outside.final()]);
      const expected = Buffer.concat(name === 'GCM' ? [sealed, outside.getAuthTag()] : [sealed]);
      const crypt = (opmode, input, cut) => {
        const cipher = Cipher.getInstance(`AES/${mode}`);
        cipher.init(opmode, key, iv && (name === 'GCM' ? new GCMParameterSpec(128, iv) : new IvParameterSpec(iv)));
        cipher.updateAAD(aad);
        return toHex(cipher.update(input.subarray(0, cut))) + toHex(cipher.doFinal(input.subarray(cut)));
      };
      for (const cut of [0, length >> 1]) {
        expect(crypt(Cipher.ENCRYPT_MODE, plain, cut), `${mode} ${length}`).toBe(toHex(expected));
        expect(crypt(Cipher.DECRYPT_MODE, expected, cut), `${mode} ${length}`).toBe(toHex(plain));
      }
      if (name !== 'GCM') continue;
      expected[0] ^= 1;
      expect(() => crypt(Cipher.DECRYPT_MODE, expected, 0)).toThrow(jca.AEADBadTagException);
    }
  });

  test("a key's attributes come from the configuration, and bind", () => {
    const attributes = [
      { operation: 'generate', keyType: 'CKK_EC', keyClass: 'CKO_PRIVATE_KEY', values: { CKA_SIGN: false } },
      { keyClass: 'CKO_SECRET_KEY', values: { CKA_DECRYPT: false } },
    ];
    const provider = install('work', { attributes });
    const key = importedAes(provider, new Uint8Array(16));
    expect(() => signed('SHA256withECDSA', generate('EC', 256, provider).getPrivate())).toThrow(/CKA_SIGN = false/);
    const cipher = Cipher.getInstance('AES/ECB/NoPadding');
    cipher.init(Cipher.DECRYPT_MODE, key);
    expect(() => cipher.doFinal(new Uint8Array(16))).toThrow(/attributes do not allow this use/);
    expect(() => install('work', { attributes: [{ values: { CKA_TOKN: true } }] })).toThrow(/"CKA_TOKN" is not/);
  });
}
