import crypto from 'node:crypto';
import * as jca from 'jca-ts';
import {
  ECGenParameterSpec,
  EdDSAParameterSpec,
  EdECPrivateKeySpec,
  fromHex,
  InvalidKeyException,
  KeyFactory,
  NamedParameterSpec,
  Security,
  Signature,
  SignatureException,
  toHex,
  utf8,
} from 'jca-ts';
import { signatureServices } from 'jca-ts/providers/common';
import { describe, expect, test } from 'vitest';
import { findHash } from '../../providers/common/find-hash.js';
import { providersOf } from '../support/providers.js';
import { feeding, fixture, flipped, generate, MESSAGE, publicKey, sign, toNode, verify } from './support.js';

const p256 = fixture('p256', 'EC');
const dsa = fixture('dsa1024', 'DSA');

function agreesWithOpenssl(name, digest, { priv, pub }, provider) {
  for (const [suffix, dsaEncoding] of [
    ['', 'der'],
    ['inP1363Format', 'ieee-p1363'],
  ]) {
    expect(
      crypto.verify(digest, MESSAGE, { key: toNode(pub), dsaEncoding }, sign(name + suffix, priv, { provider })),
    ).toBe(true);
    const theirs = crypto.sign(digest, MESSAGE, { key: toNode(priv), dsaEncoding });
    expect(verify(name + suffix, pub, theirs, { provider })).toBe(true);
    expect(verify(name + suffix, pub, theirs, { provider, message: flipped(MESSAGE, 0) })).toBe(false);
  }
}

const MALFORMED = [
  '',
  '300702020001020101',
  '300602010102010100',
  '308106020101020101',
  '30800201010201010000',
  '3003020101',
];

describe.each(providersOf('Signature', 'SHA256withECDSA'))('ECDSA on %s', (provider) => {
  test.each(['P-192', 'NIST P-224', 'prime256v1', 'secp384r1', '1.3.132.0.35', 'secp256k1', 'brainpoolP256r1'])(
    '%s agrees with OpenSSL',
    (curve) => {
      agreesWithOpenssl(
        'SHA384withECDSA',
        'sha384',
        generate('EC', new ECGenParameterSpec(curve), { provider }),
        provider,
      );
    },
  );

  test('either value of s verifies, under the Bouncy Castle name too', () => {
    const signature = toHex(sign('SHA256withPLAIN-ECDSA', p256.priv, { provider }));
    const other = p256.pub.getParams().getOrder() - BigInt(`0x${signature.slice(64)}`);
    expect(
      verify(
        'SHA256withECDSAinP1363Format',
        p256.pub,
        fromHex(signature.slice(0, 64) + other.toString(16).padStart(64, '0')),
        { provider },
      ),
    ).toBe(true);
  });

  test('malformed DER throws, and numbers out of range are false', () => {
    const check = (text, name = 'SHA256withECDSA') => verify(name, p256.pub, fromHex(text), { provider });
    for (const text of [...MALFORMED, '11'.repeat(64)]) expect(() => check(text), text).toThrow(SignatureException);
    for (const text of ['3006020100020100', '30060201ff020101']) expect(check(text)).toBe(false);
    for (const text of ['', '00'.repeat(64), toHex(sign('SHA256withECDSA', p256.priv))])
      expect(check(text, 'SHA256withECDSAinP1363Format')).toBe(false);
  });

  test('the async twins agree with OpenSSL', async () => {
    const engine = Signature.getInstance('SHA256withECDSA', provider);
    engine.initSign(p256.priv);
    const signature = await engine.signAsync(MESSAGE);
    expect(crypto.verify('sha256', MESSAGE, toNode(p256.pub), signature)).toBe(true);
    engine.initVerify(p256.pub);
    expect([await engine.verifyAsync(signature, MESSAGE), await engine.verifyAsync(signature, utf8('other'))]).toEqual([
      true,
      false,
    ]);
    await expect(engine.verifyAsync(fromHex('3003020101'), MESSAGE)).rejects.toThrow(SignatureException);
  });
});

describe.each(providersOf('Signature', 'SHA256withDSA'))('DSA on %s', (provider) => {
  test('it agrees with OpenSSL', () => {
    agreesWithOpenssl('SHA1withDSA', 'sha1', dsa, provider);
    agreesWithOpenssl('SHA256withDSA', 'sha256', fixture('dsa2048', 'DSA'), provider);
  });

  test('malformed DER and numbers out of range throw', () => {
    for (const text of [...MALFORMED, '3006020100020101']) {
      expect(() => verify('SHA1withDSA', dsa.pub, fromHex(text), { provider }), text).toThrow(SignatureException);
    }
  });

  test('a short digest and a value outside the subgroup are refused', () => {
    expect(() => sign('SHA1withDSA', fixture('dsa2048', 'DSA').priv, { provider })).toThrow(InvalidKeyException);
    const outside = publicKey('DSA', flipped(dsa.pub.getEncoded(), -1));
    expect(() => Signature.getInstance('SHA1withDSA', provider).initVerify(outside)).toThrow(/subgroup/);
  });
});

test.each([
  ['ECDSA', p256],
  ['DSA', dsa],
])('%s signs a given digest, and a stuck generator never repeats a nonce', (scheme, { priv, pub }) => {
  const message = new Uint8Array(crypto.createHash('sha1').update(MESSAGE).digest());
  expect(crypto.verify('sha1', MESSAGE, toNode(pub), sign(`NONEwith${scheme}`, priv, { message }))).toBe(true);
  const r = (text) =>
    toHex(sign(`SHA256with${scheme}inP1363Format`, priv, { random: feeding([0]), message: utf8(text) })).slice(0, 40);
  expect(r('one')).toBe(r('one'));
  expect(r('one')).not.toBe(r('two'));
});

describe.each(providersOf('Signature', 'EdDSA'))('EdDSA on %s', (provider) => {
  test.each(['Ed25519', 'Ed448'])("%s gives OpenSSL's bytes", (name) => {
    const { priv, pub } = fixture(name.toLowerCase(), name);
    const expected = crypto.sign(null, MESSAGE, toNode(priv));
    expect(toHex(sign(name, priv, { provider }))).toBe(toHex(expected));
    expect(verify('EdDSA', pub, expected, { provider })).toBe(true);
    expect(verify('EdDSA', pub, expected, { provider, message: utf8('other') })).toBe(false);
    for (const bad of [expected.subarray(1), new Uint8Array(expected.length).fill(255)]) {
      expect(() => verify(name, pub, bad, { provider })).toThrow(SignatureException);
    }
  });

  test('the other curve and a point of small order are refused', () => {
    expect(() => sign('Ed448', fixture('ed25519', 'EdDSA').priv, { provider })).toThrow(InvalidKeyException);
    const identity = publicKey('Ed25519', fromHex(`302a300506032b657003210001${'00'.repeat(31)}`));
    expect(() => Signature.getInstance('Ed25519', provider).initVerify(identity)).toThrow(InvalidKeyException);
  });
});

test.each([
  [
    '7.2',
    '0305334e381af78f141cb666f6199f57bc3495335a256a95bd2a55bf546663f6',
    new EdDSAParameterSpec(false, utf8('foo')),
    'f726936d19c800494e3fdaff20b276a8',
    '55a4cc2f70a54e04288c5f4cd1e45a7b',
  ],
  [
    '7.3',
    '833fe62409237b9d62ec77587520911e9a759cec1d19755b7da901b96dca3d42',
    new EdDSAParameterSpec(true),
    '616263',
    '98a70222f0b8121aa9d30f813d683f80',
  ],
])('the Ed25519 variant of RFC 8032, %s', (_, seed, params, message, start) => {
  const key = KeyFactory.getInstance('EdDSA').generatePrivate(
    new EdECPrivateKeySpec(NamedParameterSpec.ED25519, fromHex(seed)),
  );
  expect(toHex(sign('Ed25519', key, { params, message: fromHex(message) })).slice(0, 32)).toBe(start);
});

test("a plugin's digest gets RSA and ECDSA signatures", () => {
  const { digestLength, blockLength, begin, run } = findHash('SHA-256');
  const hash = { name: 'MINE', digestLength, blockLength, begin, run };
  Security.addProvider(new jca.Provider('Plugin', '1', '', signatureServices(hash, '2.16.840.1.101.3.4.2.1')));
  const rsa = fixture('rsa1024', 'RSA');
  const expected = crypto.sign('sha256', MESSAGE, toNode(rsa.priv));
  expect(toHex(sign('MINEwithRSA', rsa.priv))).toBe(toHex(expected));
  expect(verify('MINEwithRSA', rsa.pub, expected)).toBe(true);
  agreesWithOpenssl('MINEwithECDSA', 'sha256', p256);
});

test.each(['SHA256withRSA', 'SHA256withECDSA', 'SHA256withDSA', 'Ed25519', 'ML-DSA'])(
  '%s declines a key that cannot be read',
  (name) => {
    class TokenKey extends jca.PrivateKey {
      getAlgorithm = () => 'RSA';
      getFormat = () => null;
      getEncoded = () => null;
    }
    const operation = { run: () => Uint8Array.of(42) };
    const create = () => ({ initSign: () => operation, initVerify: () => undefined });
    expect(() => sign(name, new TokenKey())).toThrow(/cannot be read/);
    Security.addProvider(new jca.Provider('Token', '1', '', [{ type: 'Signature', algorithm: name, create }]));
    expect(sign(name, new TokenKey())).toEqual(Uint8Array.of(42));
  },
);

test('ML-DSA binds its context as FIPS 204, algorithm 2, says', () => {
  const { priv, pub } = generate('ML-DSA-44');
  const params = new jca.MLDSASignatureParameterSpec(Uint8Array.of(7, 8));
  const signature = sign('ML-DSA', priv, { params });
  const internal = { params: jca.MLDSASignatureParameterSpec.INTERNAL, message: Uint8Array.of(0, 2, 7, 8, ...MESSAGE) };
  expect([internal, { params }, {}].map((options) => verify('ML-DSA', pub, signature, options))).toEqual([
    true,
    true,
    false,
  ]);
  expect(() => verify('ML-DSA', pub, signature.subarray(1))).toThrow(SignatureException);
  expect(() => sign('ML-DSA-65', priv)).toThrow(InvalidKeyException);
});
