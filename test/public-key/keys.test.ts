import crypto from 'node:crypto';
import { inspect } from 'node:util';
import { ml_dsa44 } from '@noble/post-quantum/ml-dsa.js';
import { ml_kem512 } from '@noble/post-quantum/ml-kem.js';
import fc from 'fast-check';
import * as jca from 'jca-ts';
import { fromHex, InvalidKeySpecException, KeyFactory, toHex } from 'jca-ts';
import { describe, expect, test } from 'vitest';
import * as der from '../../providers/common/asn1-writer.js';
import { decodePrivateKey, decodePublicKey } from '../../providers/pkix/keys/decode.js';
import { curveNameOf, keySizeOf } from '../../providers/pkix/keys/key-facts.js';
import { keysMatch } from '../../providers/pkix/keys/matching.js';
import * as traditional from '../../providers/pkix/keys/traditional.js';
import { feeding, fixture, flipped, generate, KEYS, privateKey, publicKey, sign, toNode } from './support.js';

const exported = { ...jca };

describe.each([
  ['rsa1025', 'RSA', 'RSA', 1025, undefined],
  ['pss', 'RSASSA-PSS', 'RSA', 1024, undefined],
  ['p256', 'EC', 'EC', 256, 'secp256r1'],
  ['p256Explicit', 'EC', 'EC', 256, 'secp256r1'],
  ['dsa1024', 'DSA', 'DSA', 1024, undefined],
  ['dh', 'DH', 'DH', 1536, undefined],
  ['ed25519', 'EdDSA', 'EdEC', 255, 'Ed25519'],
  ['ed448', 'EdDSA', 'EdEC', 448, 'Ed448'],
  ['x25519', 'XDH', 'XEC', 255, 'X25519'],
  ['x448', 'XDH', 'XEC', 448, 'X448'],
])("OpenSSL's %s key", (name, algorithm, prefix, size, curve) => {
  const { priv, pub } = fixture(name, algorithm);

  test('decodes by its OID, and keeps its bytes', () => {
    const key = decodePrivateKey(KEYS[name]);
    expect([key.getAlgorithm(), keySizeOf(key), curveNameOf(key), key.getEncoded()]).toEqual([
      algorithm,
      size,
      curve,
      KEYS[name],
    ]);
    expect([
      key instanceof exported[`${prefix}PrivateKey`],
      key instanceof exported[`${prefix}Key`],
      pub instanceof exported[`${prefix}Key`],
    ]).toEqual([true, true, true]);
    expect(inspect(key, { showHidden: true }) + JSON.stringify(key)).toBe(
      `[${algorithm} private key]"${algorithm} private key"`,
    );
  });

  test('matches its public half alone', () => {
    expect([keysMatch(priv, pub), keysMatch(priv, fixture('rsa1024', 'RSA').pub)]).toEqual([true, false]);
    if (curve) expect(keysMatch(priv, generate(algorithm, size).pub)).toBe(false);
  });

  test('survives its transparent specs', () => {
    const factory = KeyFactory.getInstance(algorithm);
    const again = [
      factory.generatePrivate(factory.getKeySpec(priv, exported[`${prefix}PrivateKeySpec`])),
      factory.generatePublic(factory.getKeySpec(pub, exported[`${prefix}PublicKeySpec`])),
    ];
    expect(again.map((key) => toNode(key).equals(toNode(key instanceof jca.PublicKey ? pub : priv)))).toEqual([
      true,
      true,
    ]);
    expect(() => factory.getKeySpec(pub, jca.PKCS8EncodedKeySpec)).toThrow(InvalidKeySpecException);
  });

  test('cut or altered, gives a key with those bytes or our exception', () => {
    for (const [decode, bytes] of [
      [decodePrivateKey, priv.getEncoded()],
      [decodePublicKey, pub.getEncoded()],
    ]) {
      const position = fc.oneof(fc.nat(Math.min(40, bytes.length - 1)), fc.nat(bytes.length - 1));
      const property = fc.property(position, fc.nat(255), fc.boolean(), (at, value, cut) => {
        const input = cut ? bytes.slice(0, at) : bytes.with(at, value);
        try {
          return toHex(input).startsWith(toHex(decode(input).getEncoded()));
        } catch (error) {
          return error instanceof InvalidKeySpecException;
        }
      });
      fc.assert(property, { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 40) });
    }
  });
});

test.each([
  ['sect233k1', 'EC', /1\.3\.132\.0\.26/],
  ['dhx', '1.2.840.10046.2.1', /No provider reads/],
])('an unknown %s key is kept whole', (name, algorithm, reason) => {
  const key = decodePrivateKey(KEYS[name]);
  expect([key.getAlgorithm(), key.getEncoded(), keysMatch(key, fixture('p256', 'EC').pub)]).toEqual([
    algorithm,
    KEYS[name],
    undefined,
  ]);
  expect(() => sign('SHA256withECDSA', key)).toThrow(reason);
});

test("a plugin's KeyFactory reads its own OID", () => {
  const own = fixture('dh', 'DH').priv;
  const row = {
    type: 'KeyFactory',
    algorithm: 'DHX',
    oids: ['1.2.840.10046.2.1'],
    create: () => ({ generatePrivate: () => own }),
  };
  jca.Security.addProvider(new jca.Provider('Plugin', '1', '', [row]));
  expect(decodePrivateKey(KEYS.dhx)).toBe(own);
});

test('a factory says what a wrong input seems to be', () => {
  const { priv, pub } = fixture('rsa1024', 'RSA');
  for (const [input, message] of [
    [toNode(priv).export({ format: 'der', type: 'pkcs1' }), /PKCS#1/],
    [toNode(fixture('p256', 'EC').priv).export({ format: 'der', type: 'sec1' }), /SEC1/],
    [toNode(priv).export({ format: 'der', type: 'pkcs8', cipher: 'aes-128-cbc', passphrase: 'x' }), /encrypted/],
    [jca.utf8(toNode(priv).export({ format: 'pem', type: 'pkcs8' })), /PEM/],
    [pub.getEncoded(), /a public key/],
    [KEYS.pss, /RSASSA-PSS, not RSA/],
    [flipped(KEYS.rsa1024, -1), /do not belong together/],
  ]) {
    expect(() => privateKey('RSA', input)).toThrow(
      expect.objectContaining({ code: 'INVALID_KEY_SPEC', message: expect.stringMatching(message) }),
    );
  }
});

test('invalid public keys are refused', () => {
  const n = fixture('rsa1024', 'RSA').pub.getModulus();
  for (const numbers of [
    [n, 1n],
    [n, 4n],
    [n, n],
    [n + 1n, 3n],
    [-n, 3n],
    [3233n, 17n],
  ]) {
    expect(() => KeyFactory.getInstance('RSA').generatePublic(new jca.RSAPublicKeySpec(...numbers))).toThrow(
      InvalidKeySpecException,
    );
  }
  expect(() => publicKey('EC', flipped(fixture('p256', 'EC').pub.getEncoded(), -1))).toThrow(/not a point/);
  expect(() => new jca.RSAPublicKeySpec(n, 65537)).toThrow(/bigint/);
});

test('a compressed point is read', () => {
  const { priv, pub } = fixture('p256', 'EC');
  const point = crypto.ECDH.convertKey(pub.getEncoded().subarray(-65), 'prime256v1', undefined, 'hex', 'compressed');
  const key = publicKey('EC', fromHex(`3039301306072a8648ce3d020106082a8648ce3d030107032200${point}`));
  expect([key.getW().equals(pub.getW()), keysMatch(priv, key)]).toEqual([true, true]);
});

test('the keySize limit holds for new keys and for those already read', () => {
  const { priv, pub } = fixture('rsa2048', 'RSA');
  sign('SHA256withRSA', priv);
  jca.Security.setLimits({ keySize: 2047 });
  expect(() => sign('SHA256withRSA', priv)).toThrow(/past the limit/);
  for (const algorithm of ['RSA', 'DSA'])
    expect(() => privateKey(algorithm, KEYS[`${algorithm.toLowerCase()}2048`])).toThrow(/past the limit/);
  expect(decodePublicKey(pub.getEncoded())).not.toBeInstanceOf(jca.RSAPublicKey);
});

test('a key of many megabytes is refused by its length', () => {
  const numbers = der.sequence(der.primitive(2, new Uint8Array(2 ** 22).fill(1)), der.integer(3));
  const encoded = der.sequence(der.algorithm('1.2.840.113549.1.1.1', der.nothing()), der.bits(numbers));
  expect(() => publicKey('RSA', encoded)).toThrow(/encoding's size.*keySize/);
});

test("PKCS#1 and SEC1 convert to OpenSSL's bytes", () => {
  const openssl = (key, type) => toHex(toNode(key).export({ format: 'der', type }));
  const [rsa, ec] = [fixture('rsa1024', 'RSA'), fixture('p256', 'EC')];
  for (const [key, type, unwrap, wrap] of [
    [rsa.priv, 'pkcs1', traditional.pkcs8ToPkcs1, traditional.pkcs1ToPkcs8],
    [rsa.pub, 'pkcs1', traditional.spkiToPkcs1, traditional.pkcs1ToSpki],
    [ec.priv, 'sec1', traditional.pkcs8ToSec1, traditional.sec1ToPkcs8],
  ]) {
    expect(toHex(unwrap(key.getEncoded()))).toBe(openssl(key, type));
    expect(wrap(fromHex(openssl(key, type)))).toEqual(key.getEncoded());
  }
  const bare = KeyFactory.getInstance('EC').generatePrivate(
    new jca.ECPrivateKeySpec(ec.priv.getS(), ec.priv.getParams()),
  );
  expect([bare.getEncoded().length, toHex(traditional.pkcs8ToSec1(bare.getEncoded()))]).toEqual([
    67,
    openssl(ec.priv, 'sec1'),
  ]);
});

test.each([
  ['ML-KEM-512', '2.16.840.1.101.3.4.4.1', 64, ml_kem512],
  ['ML-DSA-44', '2.16.840.1.101.3.4.3.17', 32, ml_dsa44],
])(
  '%s writes the seed, reads it, the expanded key and both, and checks that they agree',
  (name, oid, seedLength, scheme) => {
    const seed = Uint8Array.from({ length: seedLength }, (_, i) => i);
    const { priv, pub } = generate(name, new jca.NamedParameterSpec(name), { random: feeding(seed) });
    const expanded = scheme.keygen(seed).secretKey;
    const wrap = (content) => der.sequence(der.integer(0), der.algorithm(oid), der.octets(content));
    const read = (content) => privateKey(name, wrap(content));
    expect(priv.getEncoded()).toEqual(wrap(der.primitive(0x80, seed)));
    const both = (key) => der.sequence(der.octets(seed), der.octets(key));
    for (const content of [der.primitive(0x80, seed), der.octets(expanded), both(expanded)])
      expect([keysMatch(read(content), pub), read(content).getEncoded()]).toEqual([true, wrap(content)]);
    const damaged = flipped(expanded, name === 'ML-DSA-44' ? 64 : -40);
    for (const content of [der.primitive(0x80, seed.subarray(1)), der.octets(damaged), both(flipped(expanded, -1))]) {
      expect(() => read(content)).toThrow(InvalidKeySpecException);
    }
  },
);

test('an ML-KEM public key must be reduced', () => {
  const encoded = generate('ML-KEM').pub.getEncoded().fill(255, 30, 33);
  expect(() => publicKey('ML-KEM', encoded)).toThrow(/out of range/);
});

// The encodings are JDK 17's.
test.each([
  ['RSASSA-PSS', jca.PSSParameterSpec.DEFAULT, '3000'],
  [
    'RSASSA-PSS',
    new jca.PSSParameterSpec('SHA-256', 'MGF1', jca.MGF1ParameterSpec.SHA256, 32, 1),
    '3034a00f300d06096086480165030402010500a11c301a06092a864886f70d010108300d06096086480165030402010500a203020120',
  ],
  [
    'OAEP',
    jca.OAEPParameterSpec.DEFAULT,
    '3038a00b300906052b0e03021a0500a118301606092a864886f70d010108300906052b0e03021a0500a20f300d06092a864886f70d0101090400',
  ],
  [
    'OAEP',
    new jca.OAEPParameterSpec('SHA-256', 'MGF1', jca.MGF1ParameterSpec.SHA256, new jca.PSpecified(Uint8Array.of(1))),
    '3041a00f300d06096086480165030402010500a11c301a06092a864886f70d010108300d06096086480165030402010500a210300e06092a864886f70d010109040101',
  ],
  ['DH', new jca.DHParameterSpec(23n, 5n, 3), '3009020117020105020103'],
  ['DSA', new jca.DSAParameterSpec(23n, 11n, 4n), '300902011702010b020104'],
  ['EC', new jca.ECGenParameterSpec('secp256k1'), '06052b8104000a'],
])('%s parameters encode and decode as in Java (%#)', (name, spec, expected) => {
  const encode = (input) => {
    const parameters = jca.AlgorithmParameters.getInstance(name);
    parameters.init(input);
    return toHex(parameters.getEncoded());
  };
  expect([encode(spec), encode(fromHex(expected))]).toEqual([expected, expected]);
  expect(() => encode(fromHex(expected).subarray(0, -1))).toThrow(jca.IOException);
  expect(() => encode(jca.NamedParameterSpec.X448)).toThrow(jca.InvalidParameterSpecException);
});
