import {
  InvalidKeyException,
  InvalidKeySpecException,
  KeyStore,
  Pem,
  toBase64,
  toTlsOptions,
  UnrecoverableKeyException,
  utf8,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import {
  certificate,
  chainOf,
  derOf,
  fixture,
  listing,
  newStore,
  PASSWORD,
  privateKey,
  reopen,
  text,
} from './support.js';

const joined = (...names) => names.map((name) => text(`${name}.pem`)).join('');
const block = (label, bytes) => `-----BEGIN ${label}-----\n${toBase64(bytes)}\n-----END ${label}-----\n`;

const FORMS = [
  ['clean', utf8],
  ['with a byte-order mark and CRLF', (pem) => utf8(`\ufeff${pem.replaceAll('\n', '\r\n')}`)],
  ['in UTF-16', (pem) => Buffer.from(`\ufeff${pem}`, 'utf16le')],
  ['indented, with no final newline', (pem) => utf8(pem.replace(/^.+/gm, '  $& ').trimEnd())],
  ['with literal \\n', (pem) => utf8(pem.replaceAll('\n', '\\n'))],
  ['in base64 once more', (pem) => utf8(toBase64(utf8(pem)))],
];

describe.each([
  ['server-key', 'server', null],
  ['server-pkcs1', 'server', null],
  ['server-pkcs1-encrypted', 'server', PASSWORD],
  ['client-sec1', 'client', null],
  ['client-sec1-encrypted', 'client', PASSWORD],
  ['client-encrypted', 'client', PASSWORD],
])('%s', (file, name, password) => {
  const bundle = joined('root', name, file, 'issuer');

  test.each(FORMS)('is read %s', (_, form) => {
    expect(Pem.readPrivateKey(form(bundle), password).getEncoded()).toEqual(derOf(`${name}-key.pem`));
    expect(listing(KeyStore.open(form(bundle), password))).toEqual({ 1: `${name}-key ${name} issuer root` });
  });

  test('survives a save, with or without its password', () => {
    expect(listing(reopen(KeyStore.open(utf8(bundle), null), null))).toEqual({ 1: `${name}-key ${name} issuer root` });
  });

  if (!password) return;
  test('refuses a wrong or missing password', () => {
    expect(() => Pem.readPrivateKey(bundle, 'wrong')).toThrow(UnrecoverableKeyException);
    expect(() => Pem.readPrivateKey(bundle)).toThrow(/needs a password/);
    expect(() => KeyStore.open(utf8(bundle), 'wrong')).toThrow(/password is incorrect/);
  });
});

test('DER, bare base64 and a wrong label are read too', () => {
  const der = derOf('server-pkcs1.pem');
  for (const input of [
    der,
    toBase64(der),
    block('PRIVATE KEY', der),
    block('RSA PRIVATE KEY', derOf('server-key.pem')),
  ]) {
    expect(Pem.readPrivateKey(input).getEncoded()).toEqual(derOf('server-key.pem'));
  }
  for (const name of ['server-public.pem', 'server-pkcs1-public.pem', 'server.pem']) {
    for (const input of [text(name), derOf(name)])
      expect(Pem.readPublicKey(input).getEncoded()).toEqual(derOf('server-public.pem'));
  }
  expect(Pem.readPrivateKeys(joined('server-key', 'root', 'client-sec1')).map((key) => key.getAlgorithm())).toEqual([
    'RSA',
    'EC',
  ]);
});

test('writes what OpenSSL writes', () => {
  const publicKey = certificate('server').getPublicKey();
  expect(Pem.writePrivateKey(privateKey('server'))).toBe(text('server-key.pem'));
  expect(Pem.writePrivateKey(privateKey('server'), { format: 'PKCS#1' })).toBe(text('server-pkcs1.pem'));
  expect(Pem.writePrivateKey(privateKey('client'), { format: 'SEC1' })).toBe(text('client-sec1.pem'));
  expect(Pem.writePublicKey(publicKey)).toBe(text('server-public.pem'));
  expect(Pem.writePublicKey(publicKey, { format: 'PKCS#1' })).toBe(text('server-pkcs1-public.pem'));
  expect(Pem.writeCertificates(chainOf('client'))).toBe(joined('client', 'issuer', 'root'));
});

test('a mistake is named', () => {
  expect(() => Pem.readPrivateKey(text('root.pem'))).toThrow(/no private key. It seems to be a certificate/);
  expect(() => Pem.readPublicKey(text('crl.pem'))).toThrow(InvalidKeySpecException);
  expect(() => Pem.readCertificates(text('client-key.pem'))).toThrow(/seems to be a private key/);
  expect(() => Pem.writePrivateKey(privateKey('client'), { format: 'PKCS#1' })).toThrow(InvalidKeyException);
  expect(() => Pem.writePrivateKey(privateKey('client'), { algorithm: 'AES-256-CBC' })).toThrow(/needs a password/);
  expect(() => Pem.readPrivateKey(text('client-sec1-encrypted.pem').replace('DES-EDE3', 'SEED'), PASSWORD)).toThrow(
    /unsupported.*"SEED-CBC"/,
  );
});

test('other blocks are reported and kept, and a distrusted certificate is no anchor', () => {
  const rejected = block(
    'TRUSTED CERTIFICATE',
    Buffer.concat([derOf('issuer.pem'), Buffer.from('3008a0060604551d2500', 'hex')]),
  );
  const store = reopen(KeyStore.open(utf8(joined('root', 'crl', 'server-public') + rejected), null));
  expect(listing(store)).toEqual({ 1: 'root' });
  expect(store.getCRLs().map((crl) => crl.getEncoded())).toEqual([derOf('crl.pem')]);
  expect(store.getProtection().warnings.join()).toMatch(/"X509 CRL".*"PUBLIC KEY".*"TRUSTED CERTIFICATE"/);
});

test.each([
  ['no-break spaces', (line) => line.replaceAll(' ', '\u00a0')],
  ['colour codes', (line) => `\x1b[32m${line}\x1b[0m`],
])('a trust mark is read through %s', (_, spoil) => {
  const file = utf8(text('written/store.pem').replace(/.*Trusted key usage.*/, spoil));
  expect(KeyStore.open(file).getTrustAnchors()).toHaveLength(1);
});

test('a store password encrypts the keys that have none', () => {
  const store = KeyStore.open(fixture('client-key.pem'), null);
  expect(store.getProtection().weaknesses).toEqual(['The key "1" is not encrypted.']);
  expect(Buffer.from(store.store(null)).toString()).toContain(text('client-key.pem'));
  expect(() => reopen(store).getKey('1', null)).toThrow(UnrecoverableKeyException);
});

describe('toTlsOptions', () => {
  test('gives the key, its chain and the anchors', () => {
    expect(toTlsOptions(KeyStore.open(fixture('jdk.p12'), PASSWORD), PASSWORD)).toEqual({
      key: text('client-key.pem'),
      cert: joined('client', 'issuer', 'root'),
      ca: [text('root.pem')],
    });
    expect(toTlsOptions(KeyStore.open(fixture('root.pem')))).toEqual({ ca: [text('root.pem')] });
  });

  test('never guesses', () => {
    const two = KeyStore.open(utf8(joined('client-key', 'server-key', 'server')));
    expect(() => toTlsOptions(two)).toThrow(/several private keys.*"1", "2"/);
    expect(() => toTlsOptions(two, null, { alias: '1' })).toThrow(/no certificate/);
    expect(() => toTlsOptions(two, null, { alias: 'x' })).toThrow(/no private key "x"/);
    expect(() => toTlsOptions(two, null, { alias: '2', trustStore: newStore('JKS') })).toThrow(
      /no trusted certificate/,
    );
    expect(() => toTlsOptions(KeyStore.open(fixture('jdk.p12'), null))).toThrow(/still encrypted/);
    expect(toTlsOptions(two, null, { alias: '2' })).toEqual({ key: text('server-key.pem'), cert: text('server.pem') });
  });
});
