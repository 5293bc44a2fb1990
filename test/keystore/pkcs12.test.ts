import { createCipheriv, pbkdf2Sync } from 'node:crypto';
import {
  CertificateParsingException,
  fromHex,
  KeyStore,
  KeyStoreException,
  PasswordProtection,
  toHex,
  utf8,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import * as der from '../../providers/common/asn1-writer.js';
import { attribute, bag, certBag, encryptedData, keyBag, pfx, pfxOf, typed } from './crafted.js';
import { chainOf, derOf, fixture, listing, newStore, PASSWORD, privateKey, reopen } from './support.js';

const CLIENT = 'client-key client issuer root';
const shrouded = (labels) => bag(2, derOf('client-encrypted.pem'), labels);
const id = '01000000';

describe.each([
  [
    'a chain in any order',
    [certBag('root'), certBag('client', { id }), keyBag('client', { id }), certBag('issuer')],
    { 1: CLIENT },
  ],
  ['no labels at all', [certBag('root'), certBag('issuer'), certBag('client'), shrouded()], { 1: CLIENT }],
  [
    'a name on the certificate alone',
    [keyBag('client', { id }), certBag('client', { id, name: 'Mine\0' })],
    { mine: 'client-key client' },
  ],
  [
    'an identifier on the key alone',
    [keyBag('client', { id }), certBag('server'), certBag('client')],
    { 1: 'client-key client', 2: 'server' },
  ],
  [
    'one identifier on everything',
    [
      keyBag('server', { id }),
      keyBag('client', { id }),
      ...['client', 'issuer', 'server'].map((name) => certBag(name, { id })),
    ],
    { 1: 'server-key server issuer', 2: 'client-key client issuer' },
  ],
  [
    'one name on everything',
    [
      certBag('root', { name: 'a' }),
      keyBag('server', { name: 'A' }),
      keyBag('client', { name: 'a' }),
      certBag('client', { name: 'a' }),
      certBag('server', { name: 'a-2' }),
    ],
    { a: 'client-key client', 'a-2': 'root', 'a-3': 'server-key server' },
  ],
  ['a key alone', [shrouded({ name: 'k' })], { k: 'client-key' }],
  [
    'a key with a certificate that is not its own',
    [keyBag('client'), certBag('server')],
    { 1: 'client-key', 2: 'server' },
  ],
  [
    'certificates alone, named like numbers',
    [certBag('root'), certBag('issuer', { name: '1' }), certBag('root')],
    { 1: 'issuer', 2: 'root', 3: 'root' },
  ],
  [
    'repeated certificates',
    [keyBag('client', { id }), ...['client', 'client', 'issuer', 'root', 'issuer'].map((name) => certBag(name))],
    { 1: CLIENT },
  ],
  [
    'one key under two aliases',
    [keyBag('client', { id, name: 'a' }), keyBag('client', { id, name: 'b' }), certBag('client', { id })],
    { a: 'client-key client', b: 'client-key client' },
  ],
  [
    'trusted issuers',
    [keyBag('client', { id }), certBag('client', { id }), certBag('issuer', { name: 'ca', trusted: true })],
    { 1: 'client-key client issuer', ca: 'issuer' },
  ],
  [
    'nested bags',
    [bag(6, der.sequence(keyBag('client'), bag(6, der.sequence(certBag('client')))))],
    { 1: 'client-key client' },
  ],
  [
    'certificates that do not parse',
    [keyBag('client'), certBag(fromHex('3003020101')), certBag(fromHex('ff')), certBag('client'), certBag('issuer')],
    { 1: 'client-key client issuer', 2: '3003020101', 3: 'ff' },
  ],
])('%s', (_, bags, expected) => {
  test('opens whole, and again after a save', () => {
    const store = KeyStore.open(pfx(...bags), PASSWORD);
    expect(listing(store)).toEqual(expected);
    expect(listing(reopen(store, PASSWORD))).toEqual(expected);
  });
});

test('a lone key that stays shut takes the end certificate', () => {
  const store = KeyStore.open(pfx(certBag('root'), certBag('issuer'), certBag('client'), shrouded()), null);
  expect(listing(store)).toEqual({ 1: CLIENT });
});

test('a certificate that does not parse fails only when it is looked into', () => {
  const store = KeyStore.open(pfx(certBag(fromHex('ff'))), null);
  expect(() => store.getCertificate('1').getSubjectX500Principal()).toThrow(CertificateParsingException);
});

test('an unmarked certificate is an anchor only in a file with no key, and is saved unmarked', () => {
  const withKey = KeyStore.open(pfx(keyBag('client'), certBag('server')), null);
  const alone = KeyStore.open(pfx(certBag('server')), null);
  expect([withKey, reopen(withKey), alone, reopen(alone)].map((store) => store.getTrustAnchors().length)).toEqual([
    0, 0, 1, 1,
  ]);
  expect([...reopen(alone).getAttributes('1')].map(String)).toEqual(['1.2.840.113549.1.9.20=1']);
});

test('a key with no certificate can be copied to every format', () => {
  const protection = new PasswordProtection(PASSWORD);
  const entry = KeyStore.open(pfx(keyBag('client')), null).getEntry('1', protection);
  expect([entry.getCertificate(), entry.getCertificateChain()]).toEqual([null, []]);
  for (const type of ['PKCS12', 'JKS', 'PEM']) {
    const store = newStore(type);
    store.setEntry('k', entry, protection);
    expect(listing(reopen(store))).toEqual({ k: 'client-key' });
  }
});

test('unknown bags and attributes are reported, and survive a save', () => {
  const extras = [1, 2, 3, 4, 5].map((n) => attribute(`1.2.3.${n}`, der.integer(n), der.octets(utf8('kept'))));
  const others = [
    bag('1.2.3.9', der.integer(7), { name: 'odd' }),
    bag(5, typed('1.2.3.8', utf8('a plain secret'))),
    bag(3, der.sequence(der.oid('1.2.840.113549.1.9.22.2'), der.explicit(0, der.primitive(22, utf8('sdsi'))))),
    bag(4, typed('1.2.840.113549.1.9.23.1', derOf('crl.pem'))),
  ];
  const bags = [
    keyBag('client', { extra: extras[0] }),
    ...['client', 'issuer', 'server'].map((name, i) => certBag(name, { extra: extras[i + 1] })),
  ];
  const store = KeyStore.open(pfx(bag(6, der.sequence(...bags), { extra: extras[4] }), ...others), null);
  expect(store.getProtection().warnings.join()).toMatch(/1\.2\.3\.9.*1\.2\.3\.8.*22\.2.*revocation list/);
  expect(
    reopen(store)
      .getCRLs()
      .map((crl) => crl.getEncoded()),
  ).toEqual([derOf('crl.pem')]);
  const saved = toHex(reopen(store).store(PASSWORD));
  for (const part of [...extras, ...others]) expect(saved).toContain(toHex(part));
  expect(saved).not.toContain(toHex(derOf('client-key.pem')));
});

test.each([
  ['an empty salt', utf8('password'), 'password', new Uint8Array(0)],
  ['the UTF-16 password of old NSS', fromHex('006100620000'), 'ab', new Uint8Array(8)],
  ['a password that its writer normalised', utf8('\u00e9'), 'e\u0301', new Uint8Array(8)],
])('PBES2 with %s', (_, bytes, password, salt) => {
  const iv = new Uint8Array(16);
  const cipher = createCipheriv('aes-128-cbc', pbkdf2Sync(bytes, salt, 1, 16, 'sha1'), iv);
  const sealed = Buffer.concat([cipher.update(der.sequence(certBag('root'))), cipher.final()]);
  const kdf = der.algorithm('1.2.840.113549.1.5.12', der.sequence(der.octets(salt), der.integer(1)));
  const scheme = der.algorithm(
    '1.2.840.113549.1.5.13',
    der.sequence(kdf, der.algorithm('2.16.840.1.101.3.4.1.2', der.octets(iv))),
  );
  expect(listing(KeyStore.open(pfxOf([encryptedData(scheme, sealed)]), password))).toEqual({ 1: 'root' });
});

test('a partial view says so, and cannot be saved', () => {
  const store = KeyStore.open(fixture('jdk.p12'), null);
  expect(store.aliases()).toEqual(['client', 'password']);
  expect(store.getProtection()).toMatchObject({ verified: false, complete: false });
  expect(() => store.store(PASSWORD)).toThrow(KeyStoreException);
});

test('null and the empty password open the same file', () => {
  const store = newStore('PKCS12');
  store.setKeyEntry('a', privateKey('client'), null, chainOf('client'));
  for (const password of [null, '']) {
    const again = KeyStore.open(store.store(null), password);
    expect([again.getProtection().verified, listing(again, password)]).toEqual([true, { a: CLIENT }]);
  }
});

test('a trust store that needs no password still needs none after a save', () => {
  const store = KeyStore.open(pfx(certBag('root', { name: 'ca', trusted: true })), null);
  expect(reopen(store, null).getProtection()).toMatchObject({
    integrity: null,
    contents: [],
    weaknesses: ['The file has no integrity check.'],
  });
  expect(listing(KeyStore.open(store.store(PASSWORD), null))).toEqual({ ca: 'root' });
});

test.each([
  ['default', 'HmacPBESHA256', 'PBEWithHmacSHA256AndAES_256', 0],
  ['pbmac1', 'PBMAC1WithHmacSHA256', 'PBEWithHmacSHA256AndAES_256', 0],
  ['legacy', 'HmacPBESHA1', 'PBEWithSHA1AndDESede', 2],
])('the %s profile covers every part, and a later save keeps it', (profile, mac, cipher, weak) => {
  const store = reopen(KeyStore.open(fixture('openssl.p12'), PASSWORD), PASSWORD, { profile, iterations: 1000 });
  for (const [each, iterations] of [
    [store, 1000],
    [reopen(store), 10_000],
  ]) {
    expect(each.getProtection()).toMatchObject({
      format: 'PKCS12',
      verified: true,
      integrity: { algorithm: mac, iterations },
      contents: [{ algorithm: cipher, iterations }],
      keys: [{ alias: 'client', scheme: { algorithm: cipher, iterations: 1000 } }],
      weaknesses: { length: weak },
    });
    expect(listing(each)).toEqual({ client: CLIENT });
  }
});

test('a profile is not applied by halves', () => {
  const store = KeyStore.open(fixture('openssl.p12'), PASSWORD);
  expect(() => store.store('another', { profile: 'legacy' })).toThrow(/"client" has a password of its own/);
  expect(() => store.store(PASSWORD, { profile: 'toString' })).toThrow(/The profile is/);
  expect(() => store.store(PASSWORD, { iterations: 0 })).toThrow(/whole number/);
});
