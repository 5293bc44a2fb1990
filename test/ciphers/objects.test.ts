// The fixtures were assembled from docs/sealed-objects.md with node:crypto. Every release must read and write them.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import {
  AEADBadTagException,
  Cipher,
  fromHex,
  GCMParameterSpec,
  InvalidKeyException,
  IOException,
  JcaException,
  KeyFactory,
  PKCS8EncodedKeySpec,
  SealedObject,
  SecretKeySpec,
  Signature,
  SignedObject,
  toHex,
  X509EncodedKeySpec,
} from 'jca-ts';
import { expect, test } from 'vitest';

const SECRET = new Uint8Array(32).map((_, i) => i);
const KEY = new SecretKeySpec(SECRET, 'AES');
const VALUES = [
  ['bytes', Uint8Array.of(0, 1, 254, 255)],
  ['text', 'grüße'],
  ['json', { account: 42, roles: ['admin', null] }],
];

const fixture = (name) => new Uint8Array(readFileSync(new URL(`../fixtures/ciphers/${name}.der`, import.meta.url)));
const ed25519 = () => Signature.getInstance('Ed25519');
const privateKey = () =>
  KeyFactory.getInstance('Ed25519').generatePrivate(
    new PKCS8EncodedKeySpec(fromHex(`302e020100300506032b657004220420${toHex(SECRET)}`)),
  );
const publicKey = () =>
  KeyFactory.getInstance('Ed25519').generatePublic(
    new X509EncodedKeySpec(
      fromHex('302a300506032b657003210003a107bff3ce10be1d70dd18e74bc09967e4d6309ba50d5f1ddc8664125531b8'),
    ),
  );

function gcm(mode = Cipher.ENCRYPT_MODE) {
  const cipher = Cipher.getInstance('AES/GCM/NoPadding');
  cipher.init(mode, KEY, new GCMParameterSpec(128, SECRET, 0, 12));
  return cipher;
}

test.each(VALUES)('a SealedObject of %s has the version 1 encoding', (kind, value) => {
  expect(new SealedObject(value, gcm()).getEncoded()).toEqual(fixture(`sealed-v1-${kind}`));
  const sealed = SealedObject.fromEncoded(fixture(`sealed-v1-${kind}`));
  expect(sealed.getAlgorithm()).toBe('AES/GCM/NoPadding');
  for (const opened of [sealed.getObject(KEY), sealed.getObject(KEY, 'Noble'), sealed.getObject(gcm(2))]) {
    expect(opened).toStrictEqual(value);
  }
});

test.each(VALUES)('a SignedObject of %s has the version 1 encoding', (kind, value) => {
  const encoded = fixture(`signed-v1-${kind}`);
  expect(new SignedObject(value, privateKey(), ed25519()).getEncoded()).toEqual(encoded);
  const signed = SignedObject.fromEncoded(encoded);
  expect([signed.getAlgorithm(), signed.getSignature()]).toEqual(['Ed25519', encoded.slice(-64)]);
  expect(signed.verify(publicKey(), ed25519())).toBe(true);
  expect(signed.getObject()).toStrictEqual(value);
  const altered = encoded.with(-67, encoded.at(-67) ^ 1);
  expect(SignedObject.fromEncoded(altered).verify(publicKey(), ed25519())).toBe(false);
});

test.each([
  'AES',
  'AES/CBC/PKCS5Padding',
  'AES/CCM/NoPadding',
  'AES/KWP/NoPadding',
  'AES/KW/PKCS5Padding',
  'ChaCha20-Poly1305',
])('%s stores what decryption needs', (name) => {
  const cipher = Cipher.getInstance(name);
  cipher.init(Cipher.ENCRYPT_MODE, KEY);
  expect(SealedObject.fromEncoded(new SealedObject('text', cipher).getEncoded()).getObject(KEY)).toBe('text');
});

test("a wrong key or missing additional data gives Java's exception", () => {
  const cipher = gcm();
  cipher.updateAAD(SECRET);
  const sealed = new SealedObject('text', cipher);
  expect(() => sealed.getObject(new SecretKeySpec(new Uint8Array(32), 'AES'))).toThrow(InvalidKeyException);
  expect(() => sealed.getObject(gcm(2))).toThrow(AEADBadTagException);
});

test('any JSON value or string comes back the same', () => {
  const values = fc.oneof(fc.jsonValue(), fc.string({ unit: 'binary' }), fc.constantFrom('\ud800', '\ufeffmark', ''));
  const property = fc.property(values, (value) => {
    expect(JSON.stringify(new SealedObject(value, gcm()).getObject(KEY))).toBe(JSON.stringify(value));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('what JSON would change is refused', () => {
  const cycle = {};
  cycle.self = cycle;
  const values = [
    undefined,
    Number.NaN,
    1n,
    new Date(0),
    new Map(),
    KEY,
    { bytes: SECRET },
    [undefined],
    { toJSON: () => 1 },
    Object.assign([0], { toJSON: () => 1 }),
    cycle,
  ];
  for (const value of values) expect(() => new SealedObject(value, gcm())).toThrow(IOException);
});

test('an encoding of another kind or version says so', () => {
  expect(() => SealedObject.fromEncoded(fixture('signed-v1-text'))).toThrow(/says it is "SignedObject"/);
  expect(() => SealedObject.fromEncoded(fixture('sealed-v1-text').with(18, 2))).toThrow(/version 2/);
  expect(() => SealedObject.fromEncoded(fromHex('aced0005'))).toThrow(/Java serialisation/);
});

test('a cut or altered SealedObject gives its content or one of our exceptions', () => {
  const encoded = fixture('sealed-v1-text');
  const property = fc.property(fc.nat(encoded.length - 1), fc.nat(255), fc.boolean(), (place, byte, cut) => {
    try {
      return (
        SealedObject.fromEncoded(cut ? encoded.subarray(0, place) : encoded.with(place, byte)).getObject(KEY) ===
        'grüße'
      );
    } catch (error) {
      return error instanceof JcaException;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
