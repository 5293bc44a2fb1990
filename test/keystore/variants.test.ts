// What other producers write, encrypted here with node:crypto.
import { createCipheriv, createHmac, pbkdf2Sync, scryptSync } from 'node:crypto';
import {
  EncryptedPrivateKeyInfo,
  KeyStore,
  PBEKeySpec,
  Pem,
  SecretKeyFactory,
  SecretKeySpec,
  toHex,
  utf8,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import * as der from '../../providers/common/asn1-writer.js';
import { outline } from '../../providers/pkix/outline.js';
import { ORDERS, useProviders } from '../support/providers.js';
import { bag, certBag, data, encryptedData, keyBag, pfx, pfxOf, typed } from './crafted.js';
import { derOf, fixture, listing, newStore, PASSWORD, reopen, text } from './support.js';

const AES_128 = '2.16.840.1.101.3.4.1.2';
const NONE = new Uint8Array(0);
const IV = new Uint8Array(16).fill(7);
const CLIENT = { 1: 'client-key client' };

const pbkdf2 = (salt, ...rest) =>
  der.algorithm('1.2.840.113549.1.5.12', der.sequence(der.octets(salt), der.integer(2), ...rest));
const prf = (oid) => der.algorithm(oid, der.nothing());

function pbes2File(kdf, key) {
  const algorithm = der.algorithm('1.2.840.113549.1.5.13', der.sequence(kdf, der.algorithm(AES_128, der.octets(IV))));
  const cipher = createCipheriv(`aes-${8 * key.length}-cbc`, key, IV);
  const bytes = Buffer.concat([cipher.update(der.sequence(keyBag('client'), certBag('client'))), cipher.final()]);
  return pfxOf([encryptedData(algorithm, bytes)]);
}

describe.each(ORDERS)('$order', ({ providers }) => {
  const bmp = Buffer.from(`${PASSWORD}\0`, 'utf16le').swap16();
  const scrypt = der.algorithm('1.3.6.1.4.1.11591.4.11', der.sequence(der.octets(NONE), ...[4, 1, 1].map(der.integer)));

  test.each([
    ['an empty salt', pbkdf2(NONE), pbkdf2Sync(PASSWORD, NONE, 2, 16, 'sha1'), PASSWORD],
    ['an empty salt and password', pbkdf2(NONE), pbkdf2Sync('', NONE, 2, 16, 'sha1'), ''],
    ['HMAC-MD5', pbkdf2(IV, prf('1.2.840.113549.2.6')), pbkdf2Sync(PASSWORD, IV, 2, 16, 'md5'), PASSWORD],
    ['HMAC-SHA3', pbkdf2(IV, prf('2.16.840.1.101.3.4.2.13')), pbkdf2Sync('é', IV, 2, 16, 'sha3-224'), 'é'],
    ['scrypt with an empty salt and password', scrypt, scryptSync('', NONE, 16, { N: 4, r: 1, p: 1 }), ''],
    ["old NSS's AES-256 named AES-128", pbkdf2(IV, der.integer(32)), pbkdf2Sync(bmp, IV, 2, 32, 'sha1'), PASSWORD],
  ])('PBES2 with %s', (_, kdf, key, password) => {
    useProviders(providers);
    expect(listing(KeyStore.open(pbes2File(kdf, key), password), password)).toEqual(CLIENT);
  });
});

test('PBMAC1 needs no outer salt', () => {
  const parts = [data(der.sequence(certBag('root')))];
  const sha256 = prf('1.2.840.113549.2.9');
  const algorithm = der.algorithm('1.2.840.113549.1.5.14', der.sequence(pbkdf2(IV, der.integer(32), sha256), sha256));
  const mac = createHmac('sha256', pbkdf2Sync(PASSWORD, IV, 2, 32, 'sha256')).update(der.sequence(...parts));
  const digestInfo = der.sequence(algorithm, der.octets(mac.digest()));
  for (const count of [false, der.integer(1)]) {
    const file = pfxOf(parts, der.sequence(digestInfo, count));
    expect(KeyStore.open(file, PASSWORD).getProtection().verified).toBe(true);
    expect(() => KeyStore.open(file, 'wrong')).toThrow(/password is incorrect/);
  }
});

test('a part may be empty', () => {
  const file = pfxOf([data(NONE), data(der.sequence()), data(der.sequence(certBag('root')))]);
  expect(listing(KeyStore.open(file))).toEqual({ 1: 'root' });
});

test('a secret bag may hold a bare key under its algorithm', () => {
  const store = KeyStore.open(pfx(bag(5, typed(AES_128, IV), { name: 'a' })));
  for (const each of [store, reopen(store)]) expect(listing(each)).toEqual({ a: `AES:${toHex(IV)}` });
});

test.each([
  ['Camellia', '1.2.392.200011.61.1.1.1.2', '1.2.392.200011.61.1.1.1.2'],
  ['SEED', '1.2.410.200004.1.4', '1.2.410.200004.1.4'],
  ['AES', '2.16.840.1.101.3.4.1.6', '2.16.840.1.101.3.4.1'],
])('a %s key keeps its OID in a copy, and gets one from its label', (label, oid, oidOfLabel) => {
  const key = KeyStore.open(pfx(bag(5, typed(oid, IV)))).getKey('1', null);
  const written = (each) => {
    const store = newStore('PKCS12');
    store.setKeyEntry('a', each, PASSWORD, null);
    expect(listing(reopen(store))).toEqual({ a: `${label}:${toHex(IV)}` });
    const file = Buffer.from(store.store(PASSWORD));
    const info = outline(file.subarray(file.indexOf(der.oid('1.2.840.113549.1.5.13')) - 5)).encoded;
    return toHex(
      new EncryptedPrivateKeyInfo(info)
        .getKeySpec(SecretKeyFactory.getInstance('PBE').generateSecret(new PBEKeySpec(PASSWORD)))
        .getEncoded(),
    );
  };
  expect(written(key)).toContain(toHex(der.oid(oid)));
  expect(written(new SecretKeySpec(IV, label))).toContain(toHex(der.oid(oidOfLabel)));
});

test('a secret of another type that only looks like a key is saved as it was', () => {
  const other = bag(5, typed('1.2.3', der.sequence(prf('2.16.840.1.101.3.4.2.1'), der.octets(IV))));
  const store = KeyStore.open(pfx(other, certBag('root')));
  expect(listing(store)).toEqual({ 1: 'root' });
  expect(toHex(store.store(null))).toContain(toHex(other));
});

test('an ML-DSA key from Node finds its certificate', () => {
  const store = KeyStore.open(fixture('ml-dsa.pem'));
  const converted = KeyStore.getInstance('PKCS12');
  converted.load(null);
  converted.setKeyEntry('a', store.getKey('1'), PASSWORD, store.getCertificateChain('1'));
  const again = reopen(converted);
  expect(again.getKey('a', PASSWORD).getAlgorithm()).toMatch(/^ML-DSA/);
  expect(Pem.writePrivateKey(again.getKey('a', PASSWORD)) + Pem.writeCertificates(again.getCertificate('a'))).toBe(
    text('ml-dsa.pem'),
  );
});

describe('PEM', () => {
  const block = (label, bytes) =>
    `-----BEGIN ${label}-----\n${Buffer.from(bytes).toString('base64')}\n-----END ${label}-----\n`;

  test("may have JSON's numeric escapes", () => {
    const pem = text('server-key.pem') + text('server.pem');
    const escaped = pem.replace(/[=+\n]/g, (each) => `\\u${toHex(utf8(each)).padStart(4, '0')}`);
    expect(listing(KeyStore.open(utf8(escaped)))).toEqual({ 1: 'server-key server' });
  });

  test.each([
    ['root.pem', 'root'],
    ['client-encrypted.pem', 'client-key'],
  ])('%s may lack its armour, or have that of a certificate', (name, entry) => {
    for (const form of [text(name).replace(/-----.*/g, ''), block('CERTIFICATE', derOf(name))]) {
      expect(listing(KeyStore.open(utf8(form), PASSWORD))).toEqual({ 1: entry });
    }
  });

  test('keeps aliases and trust when a shell has joined its lines', () => {
    const joined = KeyStore.open(utf8(text('written/store.pem').replaceAll('\n', ' ')), PASSWORD);
    const clean = KeyStore.open(fixture('written/store.pem'), PASSWORD);
    expect(listing(joined)).toEqual(listing(clean));
    expect(joined.getTrustAnchors()).toHaveLength(1);
  });

  test('a key in DER may end in a line feed', () => {
    const key = Pem.readPrivateKey(Uint8Array.of(...derOf('client-key.pem'), 13, 10));
    expect(key.getEncoded()).toEqual(derOf('client-key.pem'));
  });

  test('saves the list in a PKCS#7 block once', () => {
    const content = der.sequence(der.oid('1.2.840.113549.1.7.1'));
    const lists = der.constructed(0x81, [derOf('crl.pem')]);
    const signed = der.sequence(der.integer(1), der.setOf([]), content, lists, der.setOf([]));
    const file = block('PKCS7', der.sequence(der.oid('1.2.840.113549.1.7.2'), der.explicit(0, signed)));
    expect(reopen(KeyStore.open(utf8(file))).getCRLs()).toHaveLength(1);
  });

  test('keeps the curve that an encrypted key may need', () => {
    const curve = block('EC PARAMETERS', der.oid('1.2.840.10045.3.1.7'));
    const store = KeyStore.open(utf8(curve + text('client-sec1-encrypted.pem')));
    expect(`${Buffer.from(reopen(store).store(null))}`).toContain(curve);
  });
});
