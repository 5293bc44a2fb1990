// Keys and signatures that no honest generator makes. FUZZ_RUNS=2000 makes a longer run.
import crypto from 'node:crypto';
import { ed448 } from '@noble/curves/ed448.js';
import { ed25519 } from '@noble/curves/ed25519.js';
import { ml_dsa44 } from '@noble/post-quantum/ml-dsa.js';
import { ml_kem512 } from '@noble/post-quantum/ml-kem.js';
import fc from 'fast-check';
import * as jca from 'jca-ts';
import { fromHex, InvalidKeyException, InvalidKeySpecException, KeyFactory, toHex } from 'jca-ts';
import { describe, expect, test } from 'vitest';
import * as der from '../../providers/common/asn1-writer.js';
import { fromInteger, toInteger } from '../../providers/common/numbers/integers.js';
import { providersOf } from '../support/providers.js';
import {
  agree,
  crypt,
  fixture,
  flipped,
  generate,
  MESSAGE,
  privateKey,
  publicKey,
  sign,
  toNode,
  verify,
} from './support.js';

const SETTINGS = { seed: 8017, numRuns: Number(process.env.FUZZ_RUNS ?? 12) };

/** The result, or the class of one of our exceptions. Any other error fails the test. */
function outcomeOf(work) {
  try {
    return String(work());
  } catch (error) {
    if (error instanceof jca.GeneralSecurityException) return error.name;
    throw error;
  }
}

const alterationsOf = (bytes) =>
  fc
    .tuple(fc.oneof(fc.nat(Math.min(40, bytes.length - 1)), fc.nat(bytes.length - 1)), fc.nat(255), fc.nat(7))
    .map(([at, value, kind]) => (kind ? bytes.with(at, value) : bytes.slice(0, at)));

function expectOneOutcome(providers, bytes, use) {
  const property = fc.property(alterationsOf(bytes), (input) => {
    const outcomes = providers.map((provider) => outcomeOf(() => use(input, provider)));
    expect(outcomes).toEqual(providers.map(() => outcomes[0]));
  });
  fc.assert(property, SETTINGS);
}

test.each([
  ['SHA256withRSA', 'RSA', 'rsa1024'],
  ['SHA256withDSA', 'DSA', 'dsa1024'],
  ['SHA256withECDSA', 'EC', 'p256'],
  ['SHA256withECDSA', 'EC', 'p256Explicit'],
  ['Ed25519', 'EdDSA', 'ed25519'],
  ['ML-DSA', 'ML-DSA', undefined],
])('%s with an altered %s key (%s) or signature ends alike on every provider', (name, algorithm, file) => {
  const { priv, pub } = file ? fixture(file, algorithm) : generate('ML-DSA-44');
  const [providers, signature] = [providersOf('Signature', name), sign(name, priv)];
  expectOneOutcome(providers, priv.getEncoded(), (input, provider) =>
    verify(name, pub, sign(name, privateKey(algorithm, input), { provider })),
  );
  expectOneOutcome(providers, pub.getEncoded(), (input, provider) =>
    verify(name, publicKey(algorithm, input), signature, { provider }),
  );
  expectOneOutcome(providers, signature, (input, provider) => {
    const valid = verify(name, pub, input, { provider });
    expect(valid).toBe(toHex(input) === toHex(signature));
    return valid;
  });
});

test.each([
  ['DH', 'DH', 'dh'],
  ['ECDH', 'EC', 'p256Explicit'],
  ['XDH', 'XDH', 'x25519'],
])('%s with an altered key ends alike on every provider', (name, algorithm, file) => {
  const { priv, pub } = fixture(file, algorithm);
  const providers = providersOf('KeyAgreement', name);
  expectOneOutcome(providers, priv.getEncoded(), (input, provider) =>
    agree(name, privateKey(algorithm, input), pub, provider),
  );
  expectOneOutcome(providers, pub.getEncoded(), (input, provider) =>
    agree(name, priv, publicKey(algorithm, input), provider),
  );
});

test.each(providersOf('KeyAgreement', 'XDH'))(
  'X25519 on %s takes a key with NULL parameters, as Java does',
  (provider) => {
    const { priv, pub } = fixture('x25519', 'XDH');
    const peer = publicKey('XDH', fromHex(`302c300706032b656e0500032100${toHex(pub.getEncoded().subarray(-32))}`));
    const expected = crypto.diffieHellman({ privateKey: toNode(priv), publicKey: toNode(pub) });
    expect(toHex(agree('XDH', priv, peer, provider))).toBe(toHex(expected));
  },
);

test('DHKEM binds the canonical form of an X25519 key', () => {
  const { priv, pub } = fixture('x25519', 'XDH');
  const encoded = pub.getEncoded();
  encoded[encoded.length - 1] |= 0x80;
  const kem = jca.KEM.getInstance('DHKEM');
  const sent = kem.newEncapsulator(publicKey('XDH', encoded)).encapsulate();
  expect(kem.newDecapsulator(priv).decapsulate(sent.encapsulation()).equals(sent.key())).toBe(true);
});

describe.each(providersOf('KeyAgreement', 'DH'))('Diffie-Hellman on %s', (provider) => {
  const { priv, pub } = generate('DH', 2048);
  const p = pub.getParams().getP();
  const factory = KeyFactory.getInstance('DH');
  // -1 is no square under these primes, and 2 is one.
  const outside = factory.generatePublic(new jca.DHPublicKeySpec(p - 2n, p, 2n));

  test('refuses a value outside the subgroup', () => {
    expect(() => agree('DH', priv, outside, provider)).toThrow(/no power of g/);
  });

  test('takes any value if g generates the whole group', () => {
    const ours = factory.generatePrivate(new jca.DHPrivateKeySpec(2n, p, p - 2n));
    const peer = factory.generatePublic(new jca.DHPublicKeySpec(p - 8n, p, p - 2n));
    expect(toInteger(agree('DH', ours, peer, provider))).toBe(64n);
  });

  test("does not give the last peer's secret after refusing a new one", () => {
    const agreement = jca.KeyAgreement.getInstance('DH', provider);
    agreement.init(priv);
    agreement.doPhase(pub, true);
    expect(() => agreement.doPhase(fixture('dh', 'DH').pub, true)).toThrow(InvalidKeyException);
    expect(() => agreement.generateSecret()).toThrow(jca.IllegalStateException);
  });
});

// JDK 17 refuses both. OpenSSL's Ed448 accepts, as RFC 8032 allows.
test.each([
  ...providersOf('Signature', 'Ed25519').map((provider) => ['Ed25519', provider, ed25519]),
  ['Ed448', 'Noble', ed448],
])('%s on %s refuses an R with a part of small order', (name, provider, { Point, utils }) => {
  const { priv, pub } = fixture(name.toLowerCase(), name);
  const { scalar, pointBytes } = utils.getExtendedPublicKey(priv.getBytes());
  const signatureWith = (extra) => {
    const r = Point.BASE.multiply(5n).add(extra).toBytes();
    const hash =
      name === 'Ed448'
        ? crypto.createHash('shake256', { outputLength: 114 }).update('SigEd448\0\0')
        : crypto.createHash('sha512');
    const k = toInteger(hash.update(r).update(pointBytes).update(MESSAGE).digest().reverse());
    return Buffer.concat([r, fromInteger((5n + k * scalar) % Point.Fn.ORDER, r.length).reverse()]);
  };
  const extras = [Point.ZERO, Point.fromAffine({ x: 0n, y: Point.Fp.ORDER - 1n })];
  expect(extras.map((extra) => verify(name, pub, signatureWith(extra), { provider }))).toEqual([true, false]);
});

test.each(['Ed25519', 'Ed448'])('each variant of %s verifies its own signatures alone', (name) => {
  const { priv, pub } = fixture(name.toLowerCase(), name);
  const variants = [[false], [true], [false, MESSAGE], [true, MESSAGE]];
  if (name === 'Ed25519') variants.push([false, new Uint8Array(0)]);
  const specs = variants.map((variant) => new jca.EdDSAParameterSpec(...variant));
  specs.forEach((params, i) => {
    const signature = sign(name, priv, { params });
    const verdicts = [params, specs.at(i - 1)].map((each) =>
      verify(name, pub, signature, { params: each, provider: 'Noble' }),
    );
    expect(verdicts).toEqual([true, false]);
  });
});

describe('a damaged expanded key', () => {
  const expanded = (name, oid, key) =>
    privateKey(name, der.sequence(der.integer(0), der.algorithm(oid), der.octets(der.octets(key))));

  test('of ML-KEM is refused, where it would give wrong secrets', () => {
    const key = flipped(ml_kem512.keygen(new Uint8Array(64)).secretKey, 100);
    expect(() => expanded('ML-KEM', '2.16.840.1.101.3.4.4.1', key)).toThrow(InvalidKeySpecException);
  });

  test('of ML-DSA releases no bad signature', () => {
    const key = ml_dsa44.keygen(new Uint8Array(32)).secretKey.fill(0, -300);
    expect(() => sign('ML-DSA', expanded('ML-DSA', '2.16.840.1.101.3.4.3.17', key))).toThrow(/withheld/);
  });
});

test.each(providersOf('Signature', 'NONEwithRSA'))('on %s an RSASSA-PSS key is kept from other uses', (provider) => {
  const { priv, pub } = fixture('pss', 'RSASSA-PSS');
  expect(() => sign('NONEwithRSA', priv, { provider })).toThrow(InvalidKeyException);
  expect(() => verify('NONEwithRSA', pub, new Uint8Array(128), { provider })).toThrow(InvalidKeyException);
  const reasons = [];
  const stop = jca.Security.onWeakUse(({ reason }) => reasons.push(reason));
  try {
    crypt('RSA/ECB/OAEPPadding', jca.Cipher.ENCRYPT_MODE, pub, MESSAGE, { provider });
  } finally {
    stop();
  }
  expect(reasons).toEqual([expect.stringMatching(/PSS/)]);
});

test('a PSS key with another trailer is refused before the search for primes', () => {
  const spec = new jca.RSAKeyGenParameterSpec(512, 3n, new jca.PSSParameterSpec('SHA-1', 'MGF1', null, 20, 2));
  expect(() => jca.KeyPairGenerator.getInstance('RSASSA-PSS').initialize(spec)).toThrow(
    jca.InvalidAlgorithmParameterException,
  );
});

test.each([
  ['DH', (huge) => new jca.DHPublicKeySpec(huge, 23n, 2n)],
  ['DH', (huge) => new jca.DHPrivateKeySpec(2n, huge, 2n)],
  ['DSA', (huge) => new jca.DSAPublicKeySpec(2n, 23n, 11n, huge)],
  ['DSA', (huge) => new jca.DSAPrivateKeySpec(huge, 23n, 11n, 2n)],
])('a huge number in a %s spec is refused before it is encoded', (algorithm, specOf) => {
  const spec = specOf(1n << 400_000n);
  const method = /Private/.test(spec.constructor.name) ? 'generatePrivate' : 'generatePublic';
  expect(() => KeyFactory.getInstance(algorithm)[method](spec)).toThrow(/key's size in bits is 400001/);
});

test.each([
  [() => new jca.DHParameterSpec(23n, 2n, 1.5), /whole number/],
  [() => new jca.EllipticCurve(23n, 1n, 1n), /Expected ECFieldFp, got BigInt/],
  [() => new jca.EdECPublicKeySpec(jca.NamedParameterSpec.ED25519, MESSAGE), /Expected EdECPoint, got Uint8Array/],
  [() => new jca.ECPublicKeySpec(MESSAGE, null), /Expected ECPoint, got Uint8Array/],
])('a spec names a wrong argument (%#)', (make, message) => {
  expect(make).toThrow(message);
});
