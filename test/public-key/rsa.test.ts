import crypto, { constants } from 'node:crypto';
import * as jca from 'jca-ts';
import {
  BadPaddingException,
  Cipher,
  IllegalBlockSizeException,
  InvalidAlgorithmParameterException,
  InvalidKeyException,
  KeyFactory,
  MGF1ParameterSpec,
  OAEPParameterSpec,
  PSource,
  PSSParameterSpec,
  RSAPrivateKeySpec,
  SecretKeySpec,
  Signature,
  SignatureException,
  toHex,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { bigintModPow } from '../../providers/common/numbers/mod-pow.js';
import { modPowServices } from '../../providers/pkix/keys/modpow-services.js';
import { ORDERS, providersOf, useProviders } from '../support/providers.js';
import { crypt, feeding, fixture, flipped, MESSAGE, sign, toNode, verify } from './support.js';

const { ENCRYPT_MODE, DECRYPT_MODE } = Cipher;
const { priv, pub } = fixture('rsa1024', 'RSA');
const pss = (digest, salt, mask = digest) => new PSSParameterSpec(digest, 'MGF1', new MGF1ParameterSpec(mask), salt, 1);
const raw = (key) => ({ key: toNode(key), padding: constants.RSA_NO_PADDING });
const hex = (...parts) => jca.fromHex(parts.join(''));

describe.each(providersOf('Signature', 'SHA256withRSA'))('RSA signatures on %s', (provider) => {
  test.each([
    ['MD5withRSA', 'md5'],
    ['SHA1withRSA', 'sha1'],
    ['SHA256withRSA', 'sha256'],
    ['SHA512withRSA', 'sha512'],
    ['SHA512/224withRSA', 'sha512-224'],
    ['SHA3-384withRSA', 'sha3-384'],
    ['RIPEMD160withRSA', 'ripemd160'],
    ['SHA384WithRSAEncryption', 'sha384'],
  ])("%s gives OpenSSL's bytes", (name, digest) => {
    const expected = crypto.sign(digest, MESSAGE, toNode(priv));
    expect(toHex(sign(name, priv, { provider }))).toBe(toHex(expected));
    expect(verify(name, pub, expected, { provider })).toBe(true);
    expect(verify(name, pub, flipped(expected, -1), { provider })).toBe(false);
  });

  test('signAsync gives the same bytes', async () => {
    const signer = Signature.getInstance('SHA256withRSA', provider);
    signer.initSign(priv);
    expect(await signer.signAsync(MESSAGE)).toStrictEqual(new Uint8Array(crypto.sign('sha256', MESSAGE, toNode(priv))));
  });

  test('a DigestInfo may lack its NULL, but have nothing added', () => {
    const digest = crypto.createHash('sha256').update(MESSAGE).digest('hex');
    const check = (info) => verify('SHA256withRSA', pub, crypto.privateEncrypt(toNode(priv), info), { provider });
    expect(check(hex('302f300b06096086480165030402010420', digest))).toBe(true);
    expect(check(hex('3031300d060960864801650304020105000420', digest, '00'))).toBe(false);
  });

  test('a wrong length throws, and a value past the modulus is false', () => {
    expect(() => verify('SHA256withRSA', pub, new Uint8Array(127), { provider })).toThrow(SignatureException);
    expect(verify('SHA256withRSA', pub, new Uint8Array(128).fill(255), { provider })).toBe(false);
  });

  test('NONEwithRSA signs the bytes as they are', () => {
    const expected = crypto.privateEncrypt(toNode(priv), MESSAGE);
    expect(toHex(sign('NONEwithRSA', priv, { provider }))).toBe(toHex(expected));
    expect(verify('NONEwithRSA', pub, expected, { provider })).toBe(true);
    expect(verify('NONEwithRSA', pub, expected, { provider, message: new Uint8Array(200) })).toBe(false);
    expect(() => sign('NONEwithRSA', priv, { provider, message: new Uint8Array(118) })).toThrow(SignatureException);
  });

  // At 1025 bits the encoding is a whole byte shorter than the modulus.
  test.each([
    ['rsa1024', 0],
    ['rsa1024', 94],
    ['rsa1025', 32],
    ['rsa1025', 94],
  ])('PSS on %s with a %i-byte salt agrees with OpenSSL', (name, saltLength) => {
    const keys = fixture(name, 'RSA');
    const options = (key) => ({ key: toNode(key), padding: constants.RSA_PKCS1_PSS_PADDING, saltLength });
    const params = pss('SHA-256', saltLength);
    expect(
      crypto.verify('sha256', MESSAGE, options(keys.pub), sign('RSASSA-PSS', keys.priv, { provider, params })),
    ).toBe(true);
    const theirs = crypto.sign('sha256', MESSAGE, options(keys.priv));
    expect(verify('RSASSA-PSS', keys.pub, theirs, { provider, params })).toBe(true);
    expect(verify('SHA256withRSA/PSS', keys.pub, theirs, { provider })).toBe(saltLength === 32);
  });

  test('PSS needs parameters that fit the key', () => {
    const restricted = fixture('pss', 'RSASSA-PSS').priv;
    expect(() => sign('RSASSA-PSS', priv, { provider })).toThrow(SignatureException);
    for (const [key, params] of [
      [priv, pss('SHA-256', 95)],
      [priv, pss('MD5', 4)],
      [restricted, pss('SHA-256', 20)],
      [restricted, pss('SHA-256', 32, 'SHA-1')],
    ]) {
      expect(() => sign('RSASSA-PSS', key, { provider, params })).toThrow(InvalidAlgorithmParameterException);
    }
    const signature = sign('RSASSA-PSS', restricted, { provider, params: pss('SHA-256', 40) });
    expect(crypto.verify('sha256', MESSAGE, { key: toNode(restricted), saltLength: 40 }, signature)).toBe(true);
    expect(() => sign('SHA256withRSA', restricted, { provider })).toThrow(InvalidKeyException);
  });
});

describe.each(providersOf('Cipher', 'RSA'))('the RSA cipher on %s', (provider) => {
  const decrypt = (name, input, params) => crypt(name, DECRYPT_MODE, priv, input, { provider, params });

  test('PKCS#1 v1.5 pads with the nonzero random bytes in order', () => {
    const sealed = crypt('RSA', ENCRYPT_MODE, pub, new Uint8Array(117), {
      provider,
      random: feeding([1, 0, 2, 3, 4, 5, 0, 6, 7, 8]),
    });
    expect(toHex(crypto.privateDecrypt(raw(priv), sealed))).toBe(`00020102030405060708${'00'.repeat(118)}`);
    expect(
      decrypt(
        'RSA/NONE/PKCS1Padding',
        crypto.publicEncrypt({ key: toNode(pub), padding: constants.RSA_PKCS1_PADDING }, MESSAGE),
      ),
    ).toStrictEqual(MESSAGE);
  });

  test.each([
    ['a first byte', `0102${'11'.repeat(100)}00`],
    ['the other type', `0001${'ff'.repeat(100)}00`],
    ['no separator', `0002${'11'.repeat(126)}`],
    ['seven bytes of filler', `0002${'11'.repeat(7)}00`],
  ])('PKCS#1 v1.5 refuses %s', (_, start) => {
    expect(() => decrypt('RSA', crypto.publicEncrypt(raw(pub), hex(start.padEnd(256, '2'))))).toThrow(
      BadPaddingException,
    );
  });

  test('the private key encrypts as NONEwithRSA signs', () => {
    const sealed = crypt('RSA', ENCRYPT_MODE, priv, MESSAGE, { provider });
    expect(toHex(sealed)).toBe(toHex(crypto.privateEncrypt(toNode(priv), MESSAGE)));
    expect(crypt('RSA', DECRYPT_MODE, pub, sealed, { provider })).toStrictEqual(MESSAGE);
    expect(() => crypt('RSA/ECB/OAEPPadding', ENCRYPT_MODE, priv, MESSAGE, { provider })).toThrow(InvalidKeyException);
  });

  test('OAEP with a label agrees with OpenSSL', () => {
    const name = 'RSA/ECB/OAEPPadding';
    const params = new OAEPParameterSpec(
      'SHA-256',
      'MGF1',
      MGF1ParameterSpec.SHA256,
      new PSource.PSpecified(Uint8Array.of(1, 2)),
    );
    const options = (key) => ({ key: toNode(key), oaepHash: 'sha256', oaepLabel: Uint8Array.of(1, 2) });
    for (const message of [new Uint8Array(0), new Uint8Array(62), MESSAGE]) {
      expect(decrypt(name, crypto.publicEncrypt(options(pub), message), params)).toStrictEqual(message);
      expect(
        toHex(crypto.privateDecrypt(options(priv), crypt(name, ENCRYPT_MODE, pub, message, { provider, params }))),
      ).toBe(toHex(message));
    }
    const sealed = crypto.publicEncrypt(options(pub), MESSAGE);
    expect(() => decrypt('RSA/NONE/OAEPWithSHA256AndMGF1Padding', sealed)).toThrow(BadPaddingException);
    const block = crypto.privateDecrypt(raw(priv), sealed);
    expect(() => decrypt(name, crypto.publicEncrypt(raw(pub), flipped(block, 0)), params)).toThrow(BadPaddingException);
  });

  test.each([
    ['RSA/ECB/OAEPWithSHA-256AndMGF1Padding', 'SHA-1'],
    ['RSA/ECB/OAEPWithSHA256AndMGF1Padding', 'SHA-256'],
    ['RSA/NONE/OAEPWithSHA-256AndMGF1Padding', 'SHA-256'],
  ])('%s masks with %s', (name, mask) => {
    const cipher = Cipher.getInstance(name, provider);
    cipher.init(ENCRYPT_MODE, pub);
    const spec = cipher.getParameters().getParameterSpec(OAEPParameterSpec);
    expect([spec.getDigestAlgorithm(), spec.getMGFParameters().getDigestAlgorithm()]).toEqual(['SHA-256', mask]);
  });

  test('raw RSA keeps leading zeros, and takes short input', () => {
    expect(toHex(decrypt('RSA/ECB/NoPadding', Uint8Array.of(1)))).toBe(`${'00'.repeat(127)}01`);
    expect(() => crypt('RSA/ECB/NoPadding', ENCRYPT_MODE, pub, new Uint8Array(128).fill(255), { provider })).toThrow(
      BadPaddingException,
    );
  });

  test('it never chunks', () => {
    expect(() => crypt('RSA', ENCRYPT_MODE, pub, new Uint8Array(118), { provider })).toThrow(IllegalBlockSizeException);
    expect(() => decrypt('RSA', new Uint8Array(129))).toThrow(IllegalBlockSizeException);
    expect(() => crypt('RSA/ECB/OAEPWithSHA-512AndMGF1Padding', ENCRYPT_MODE, pub, MESSAGE, { provider })).toThrow(
      InvalidKeyException,
    );
  });

  test('it wraps keys that fit', () => {
    const cipher = Cipher.getInstance('RSA/ECB/OAEPPadding', provider);
    const key = new SecretKeySpec(new Uint8Array(16).fill(7), 'AES');
    cipher.init(Cipher.WRAP_MODE, pub);
    const wrapped = cipher.wrap(key);
    expect(toHex(crypto.privateDecrypt(toNode(priv), wrapped))).toBe('07'.repeat(16));
    expect(() => cipher.wrap(priv)).toThrow(InvalidKeyException);
    cipher.init(Cipher.UNWRAP_MODE, priv);
    expect(cipher.unwrap(wrapped, 'AES', Cipher.SECRET_KEY).equals(key)).toBe(true);
    expect(() => cipher.unwrap(flipped(wrapped, -1), 'AES', Cipher.SECRET_KEY)).toThrow(InvalidKeyException);
  });
});

const withoutPrimes = (key) =>
  KeyFactory.getInstance('RSA').generatePrivate(new RSAPrivateKeySpec(key.getModulus(), key.getPrivateExponent()));

describe.each(ORDERS)('$order', ({ providers }) => {
  test.each(['rsa1024', 'rsaOddExponent', 'rsaThreePrimes'])('%s signs whole, and by (n, d) alone', (name) => {
    useProviders(providers);
    const key = fixture(name, 'RSA').priv;
    const expected = toHex(crypto.sign('sha256', MESSAGE, toNode(key)));
    expect([key, withoutPrimes(key)].map((each) => toHex(sign('SHA256withRSA', each)))).toEqual([expected, expected]);
  });
});

test('a multi-prime spec gives the key of its (n, d)', () => {
  const others = [new jca.RSAOtherPrimeInfo(7n, 1n, 1n)];
  const spec = new jca.RSAMultiPrimePrivateCrtKeySpec(
    priv.getModulus(),
    65537n,
    priv.getPrivateExponent(),
    3n,
    5n,
    1n,
    1n,
    1n,
    others,
  );
  expect(KeyFactory.getInstance('RSA').generatePrivate(spec).equals(withoutPrimes(priv))).toBe(true);
  expect(spec.getOtherPrimeInfo()[0].getPrime()).toBe(7n);
});

describe('private operations over modular exponentiation', () => {
  const over = (modPow) => new jca.Provider('Probe', '1', '', modPowServices(modPow));

  test('are blinded afresh each time', () => {
    const bases = [];
    const provider = over((base, exponent, modulus, bits) => {
      if (modulus === priv.getPrimeP()) bases.push(base);
      return bigintModPow(base, exponent, modulus, bits);
    });
    const signatures = Array.from({ length: 66 }, () => toHex(sign('SHA256withRSA', priv, { provider })));
    expect([new Set(signatures).size, new Set(bases).size]).toEqual([1, 66]);
  });

  test('recover from an error while the blind is made', () => {
    const key = withoutPrimes(fixture('rsaOddExponent', 'RSA').priv);
    let secretCalls = 0;
    const provider = over((base, exponent, modulus, bits) => {
      if (bits > 64 && ++secretCalls === 2) throw new Error('out of memory');
      return bigintModPow(base, exponent, modulus, bits);
    });
    expect(() => sign('SHA256withRSA', key, { provider })).toThrow('out of memory');
    expect(sign('SHA256withRSA', key, { provider })).toEqual(sign('SHA256withRSA', key));
  });

  test.each([
    ['with primes', priv],
    ['with no known public exponent', withoutPrimes(fixture('rsaOddExponent', 'RSA').priv)],
  ])('withhold a faulty result %s', (_, key) => {
    const provider = over(
      (base, exponent, modulus, bits) => bigintModPow(base, exponent, modulus, bits) ^ (bits > 64 ? 2n : 0n),
    );
    expect(() => sign('SHA256withRSA', key, { provider })).toThrow(/withheld/);
  });
});

test('the strict policy refuses v1.5 and raw encryption and PSS over SHA-1, and allows OAEP', () => {
  const keys = fixture('rsa2048', 'RSA');
  jca.Security.setPolicy('strict');
  for (const name of ['RSA', 'RSA/ECB/NoPadding'])
    expect(() => crypt(name, ENCRYPT_MODE, keys.pub, MESSAGE)).toThrow(/strict policy/);
  expect(() => sign('RSASSA-PSS', keys.priv, { params: PSSParameterSpec.DEFAULT })).toThrow(/strict policy/);
  expect(crypt('RSA/ECB/OAEPPadding', ENCRYPT_MODE, keys.pub, MESSAGE)).toHaveLength(256);
});
