import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { KeyStore, PrivateKeyEntry, Signature, toBase64, utf8 } from 'jca-ts';
import { beforeAll, expect, test } from 'vitest';
import { ORDERS, useProviders } from '../../support/providers.js';
import { keytool, openssl, scratchFolder } from '../../support/tools.js';

const cwd = scratchFolder();
const on = (file) => ['-keystore', file, '-storepass', 'changeit'];
const open = (file) => KeyStore.open(readFileSync(join(cwd, file)), 'changeit');

beforeAll(() => {
  keytool(['-genkeypair', '-alias', 'Server', '-keyalg', 'EC', '-dname', 'CN=server', ...on('jdk.p12')], { cwd });
  writeFileSync(
    join(cwd, 'key.pem'),
    openssl(['pkcs12', '-in', 'jdk.p12', '-passin', 'pass:changeit', '-nodes'], { cwd }).bytes,
  );
});

test.each(ORDERS)("a key from keytool's store signs what OpenSSL verifies, $order", ({ providers }) => {
  useProviders(providers);
  const store = open('jdk.p12');
  expect(store.aliases()).toEqual(['server']);
  expect(store.entryInstanceOf('SERVER', PrivateKeyEntry)).toBe(true);
  const signer = Signature.getInstance('SHA256withECDSA');
  signer.initSign(store.getKey('server', 'changeit'));
  signer.update(utf8('hello'));
  writeFileSync(join(cwd, 'signature'), signer.sign());
  const verify = ['dgst', '-sha256', '-prverify', 'key.pem', '-signature', 'signature'];
  expect(openssl(verify, { cwd, input: 'hello' }).stdout).toBe('Verified OK\n');
});

test('a new store opens in keytool and OpenSSL', () => {
  const source = open('jdk.p12');
  const store = KeyStore.getInstance('PKCS12');
  store.load(null);
  store.setKeyEntry('copy', source.getKey('server', 'changeit'), 'another', source.getCertificateChain('server'));
  store.setCertificateEntry('Trusted', source.getCertificate('server'));
  writeFileSync(join(cwd, 'ours.p12'), store.store('another'));
  const { stdout } = keytool(['-list', '-keystore', 'ours.p12', '-storepass', 'another'], { cwd });
  expect(stdout).toMatch(/^copy, .*PrivateKeyEntry.*^trusted, .*trustedCertEntry/ms);
  const pem = openssl(['pkcs12', '-in', 'ours.p12', '-passin', 'pass:another', '-nodes'], { cwd }).stdout;
  expect(pem).toContain(/-----BEGIN PRIVATE KEY[^-]*-----[^-]*/.exec(readFileSync(join(cwd, 'key.pem'), 'utf8'))[0]);
  expect(pem.replaceAll('\n', '')).toContain(toBase64(source.getCertificate('server').getEncoded()));
});
