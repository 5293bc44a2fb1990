import { X509Certificate } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ORDERS, useProviders } from '../support/providers.js';
import { failure, inEmptyFolder, jca } from './harness.js';

inEmptyFolder();

test.each(ORDERS)('makes, lists and exports a key pair that Node reads ($order)', async ({ providers }) => {
  useProviders(providers);
  const made = await jca("-genkeypair @a.p12 -alias Web -keyalg EC -dname 'CN=a, O=b' -ext san=dns:a.example");
  expect(made.stderr).toBe(
    'Generating 384 bit EC (secp384r1) key pair and self-signed certificate (SHA384withECDSA) with a validity of 90 days\n\tfor: CN=a, O=b\n',
  );
  expect(statSync('a.p12').mode & 0o777).toBe(0o600);

  const certificate = new X509Certificate((await jca('-exportcert @a.p12 -alias web')).bytes);
  expect(certificate.verify(certificate.publicKey)).toBe(true);
  expect([certificate.subject, certificate.subjectAltName]).toEqual(['O=b\nCN=a', 'DNS:a.example']);
  expect(Date.parse(certificate.validTo) - Date.parse(certificate.validFrom)).toBe(90 * 86_400_000);

  const { stdout } = await jca('-list @a.p12');
  expect(stdout).toMatch(
    /^Keystore type: PKCS12\n.*\n\nYour keystore contains 1 entry\n\nweb, .*, PrivateKeyEntry, \n/,
  );
  expect(stdout).toContain(`Certificate fingerprint (SHA-256): ${certificate.fingerprint256}\n`);
});

test('a failed command says why, and leaves the store as it was', async () => {
  await jca('-genkeypair @a.p12 -keyalg EC -dname CN=a');
  const before = readFileSync('a.p12');
  for (const [line, message] of [
    ['-list -keystore a.p12 -storepass wrong', 'java.io.IOException: keystore password was incorrect'],
    ["-list -keystore a.p12 -storepass 'changeit '", 'White space at its start or end'],
    ['-list -keystore a.p12', 'No password came on standard input. Use -storepass'],
    ['-list @b.p12', 'Keystore file does not exist: b.p12'],
    ['-list @a.p12 -alias b', 'keytool error: java.lang.Exception: Alias <b> does not exist'],
    ['-genkeypair @a.p12 -keyalg EC -dname CN=a', 'Key pair not generated, alias <mykey> already exists'],
    ['-genkeypair @a.p12 -alias b -dname CN=a', 'The -keyalg option must be specified.'],
    ['-genkeypair @a.p12 -alias b -dname CN=a -keyalg RAS', /NoSuchAlgorithmException.*Did you mean .*RSA/],
    ['-genkeypair @a.p12 -alias b -dname CN=a -keyalg EC -keysize 100', 'InvalidParameterException'],
    ['-genkeypair @a.p12 -alias b -dname CN=a -keyalg EC -sigalg SHA256withRSA', 'InvalidKeyException'],
    ["-genkeypair @a.p12 -alias b -dname '' -keyalg EC", '-dname is empty'],
    ['-exportcert @a.p12 -file ./a.p12', 'is the keystore itself'],
  ]) {
    expect(await failure(line), line).toMatch(message);
  }
  expect(readFileSync('a.p12')).toEqual(before);
});
