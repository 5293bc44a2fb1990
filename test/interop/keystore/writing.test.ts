import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createSecureContext } from 'node:tls';
import { KeyStore, Pem, SecretKeySpec, toBase64 } from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { readAsn1 } from '../../../providers/common/asn1-reader.js';
import { certificate, chainOf, derOf, newStore, PASSWORD, privateKey, sha256, text } from '../../keystore/support.js';
import { java, openssl, run, SHARED_DATA, scratchFolder } from '../../support/tools.js';

const cwd = scratchFolder();
const NAMES = ['server-key', 'server', 'issuer', 'root'];

function filled(type, password = PASSWORD) {
  const store = newStore(type);
  store.setKeyEntry('Server', privateKey('server'), password, chainOf('server'));
  store.setCertificateEntry('Trusted 😀', certificate('client'));
  return store;
}

function save(file, bytes) {
  writeFileSync(join(cwd, file), bytes);
  return file;
}

function expectBlocks(output, names) {
  for (const name of names) expect(output.replaceAll('\n', '')).toContain(toBase64(derOf(`${name}.pem`)));
}

/** A store's entries in the form that Dump.java prints. */
function dumpOf(store, password, aliases = store.aliases()) {
  const entries = aliases.map((alias) => {
    const parts = [
      store.getKey(alias, password),
      ...(store.getCertificateChain(alias) ?? [store.getCertificate(alias)]),
    ];
    return [alias, ...parts.filter(Boolean).map((part) => sha256(part.getEncoded()))].join(' ');
  });
  return entries.sort().join(';');
}

test('the JDK reads every entry of what we write', () => {
  const cases = [['PKCS12'], ['PKCS12', 'legacy'], ['JKS'], ['JCEKS']].flatMap(([type, profile]) =>
    [PASSWORD, ''].map((password) => {
      const store = filled(type, password);
      store.setKeyEntry('client', privateKey('client'), password, chainOf('client'));
      for (const name of { PKCS12: ['AES', 'DESede', 'HmacSHA256'], JCEKS: ['AES'], JKS: [] }[type]) {
        store.setKeyEntry(name, new SecretKeySpec(new Uint8Array(24).fill(7), name), password, null);
      }
      return { password, bytes: store.store(password, { profile }), expected: dumpOf(store, password) };
    }),
  );
  cases.push({ password: PASSWORD, bytes: newStore('PKCS12').store(PASSWORD), expected: '' });

  // Other tools' files, among them those of which Java shows only part until we have saved them.
  const folder = join(SHARED_DATA, 'keystores');
  for (const { file, format, password } of JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'))) {
    if (format !== 'PKCS12' || /secret|java11-RSA/.test(file)) continue;
    const store = KeyStore.open(readFileSync(join(folder, file)), password);
    const keys = store.aliases().filter((alias) => store.isKeyEntry(alias));
    for (const alias of store.aliases())
      if (!keys.includes(alias)) store.setCertificateEntry(alias, store.getCertificate(alias));
    const bytes = store.store(password, file.startsWith('rfc9579') ? { profile: 'default' } : {});
    cases.push({ password: password ?? '', bytes, expected: dumpOf(store, password) });
  }

  const input = cases.map(({ password, bytes }, i) => `${save(`${i}.store`, bytes)}\t${password}\n`).join('');
  const { stdout } = java([join(import.meta.dirname, 'Dump.java')], { cwd, input });
  expect(stdout.split('\n').slice(0, -1)).toEqual(cases.map(({ expected }) => expected));
});

describe.each([
  ['default', PASSWORD],
  ['legacy', PASSWORD],
  ['default', 'pässwörd'],
  ['legacy', 'pässwörd'],
])('the %s profile with the password %s', (profile, password) => {
  const written = () => filled('PKCS12', password).store(password, { profile });

  test('is DER', () => {
    const source = { what: 'It', Exception: Error, strict: true };
    const content = readAsn1(written(), source).items()[1].items()[1].explicit(0).octets();
    expect(readAsn1(content, source).items()).toHaveLength(2);
  });

  test('opens in OpenSSL', () => {
    const { stdout } = openssl(['pkcs12', '-passin', `pass:${password}`, '-nodes'], { input: written() });
    expectBlocks(stdout, [...NAMES, 'client']);
  });

  test('opens in NSS', () => {
    const database = join(cwd, profile + password.length + password[1]);
    mkdirSync(database);
    run('certutil', ['-N', '-d', database, '--empty-password']);
    run('pk12util', ['-i', save('nss.p12', written()), '-d', database, '-W', password], { cwd });
    expect(run('certutil', ['-K', '-d', database]).stdout).toMatch(/rsa .* server/);
    expect(run('certutil', ['-L', '-d', database, '-n', 'server', '-r']).bytes).toEqual(derOf('server.pem'));
  });

  test('opens in GnuTLS', () => {
    const { stdout, stderr } = run('certtool', ['--p12-info', '--inder', '--password', password], { input: written() });
    expect(stderr).toBe('');
    expectBlocks(stdout, NAMES.slice(1));
    const info = run('certtool', ['--key-info', '--pkcs8', '--password', password], {
      input: /-----BEGIN ENC.*KEY-----\n/s.exec(stdout)[0],
    });
    expectBlocks(info.stdout, ['server-pkcs1']);
  });

  test("opens in Node's pfx option", () => {
    const { context } = createSecureContext({ pfx: Buffer.from(written()), passphrase: password });
    expect(new Uint8Array(context.getCertificate())).toEqual(derOf('server.pem'));
  });
});

test('a PBMAC1 file has the MAC that RFC 9579 defines', () => {
  const bytes = filled('PKCS12').store(PASSWORD, { profile: 'pbmac1' });
  // OpenSSL 3.0 cannot check this MAC in one step.
  expectBlocks(
    openssl(['pkcs12', '-nomacver', '-passin', `pass:${PASSWORD}`, '-nodes'], { input: bytes }).stdout,
    NAMES,
  );
  const [, authSafe, macData] = readAsn1(bytes, { what: 'It', Exception: Error }).items();
  const [algorithm, mac] = macData.items()[0].items();
  const [salt, count, length] = algorithm.items()[1].items()[0].items()[1].items();
  const hex = (element) => Buffer.from(element.octets()).toString('hex');
  const options = ['digest:SHA256', `pass:${PASSWORD}`, `hexsalt:${hex(salt)}`, `iter:${count.count()}`].flatMap(
    (each) => ['-kdfopt', each],
  );
  const key = openssl(['kdf', '-keylen', `${length.count()}`, ...options, 'PBKDF2']).stdout.replace(/[:\s]/g, '');
  const input = authSafe.items()[1].explicit(0).octets();
  expect(
    openssl(['mac', '-digest', 'SHA256', '-macopt', `hexkey:${key}`, 'HMAC'], { input })
      .stdout.trim()
      .toLowerCase(),
  ).toBe(hex(mac));
});

test.each([
  ['server', {}],
  ['server', { algorithm: 'PBEWithSHA1AndDESede', iterations: 2048 }],
  ['server', { format: 'PKCS#1' }],
  ['client', { format: 'SEC1', algorithm: 'DES-EDE3-CBC' }],
])('OpenSSL decrypts the %s key written with %j', (name, options) => {
  const input = Pem.writePrivateKey(privateKey(name), { ...options, password: 'pä55' });
  expect(input).toContain('ENCRYPTED');
  expect(openssl(['pkey', '-passin', 'pass:pä55'], { input }).stdout).toBe(text(`${name}-key.pem`));
});

test('Node takes a PEM store as its key and certificate', () => {
  const pem = Buffer.from(filled('PEM').store(PASSWORD));
  const { context } = createSecureContext({ key: pem, cert: pem, passphrase: PASSWORD });
  expect(new Uint8Array(context.getCertificate())).toEqual(derOf('server.pem'));
});
