import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer as createTcpServer } from 'node:net';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { FIXTURES, failure, inEmptyFolder, jca } from './harness.js';

inEmptyFolder();
beforeEach(() => void vi.stubEnv('TZ', 'UTC'));
afterEach(() => void vi.unstubAllEnvs());

const fixture = (name) => readFileSync(join(FIXTURES, name), 'utf8');
const STORE = ['-keystore', join(FIXTURES, 'store.p12'), '-storepass', 'changeit'];
const LINES = Object.entries({
  list: ['-list', '-v', ...STORE],
  printcert: ['-printcert', '-file', join(FIXTURES, 'extensions.pem')],
  printcertreq: ['-printcertreq', '-file', join(FIXTURES, 'request.pem')],
  printcrl: ['-printcrl', '-file', join(FIXTURES, 'crl.pem')],
});

// A PKCS#12 file does not date its trusted certificates, so both tools show the time of loading.
const undated = (text) =>
  text.replace(/(Alias name: trusted\nCreation date:|"trustedCertEntry",\s+"created":).*/, '$1');

// The .txt files are the output of JDK 17's keytool.
test.each(LINES)("-%s prints keytool's lines", async (name, line) => {
  const expected = fixture(`${name}.txt`).replace('provider: SUN', 'provider: KeyStore');
  expect(undated((await jca(line)).stdout)).toBe(undated(expected));
});

test.each(LINES)('-%s -json keeps its fields', async (name, line) => {
  const parse = (text) => JSON.parse(text, (key, value) => (key === 'entries' ? value.map(withoutLoadTime) : value));
  const withoutLoadTime = (entry) => (entry.type === 'trustedCertEntry' ? { ...entry, created: null } : entry);
  expect(parse((await jca([...line, '-json'])).stdout)).toMatchObject(parse(fixture(`${name}.json`)));
});

test.each([
  ['Europe/Berlin', 'Wed Jan 01 01:00:00 CET 2020'],
  ['America/New_York', 'Tue Dec 31 19:00:00 EST 2019'],
  ['Etc/GMT+3', 'Tue Dec 31 21:00:00 GMT-03:00 2019'],
])('times are local in %s', async (zone, time) => {
  vi.stubEnv('TZ', zone);
  expect((await jca(['-list', '-v', '-alias', 'root', ...STORE])).stdout).toContain(`Valid from: ${time} until`);
});

test('-printcert reads standard input, and says what a wrong file is', async () => {
  const input = Buffer.from(`\ufeff${fixture('extensions.pem').replaceAll('\n', '\r\n')}`, 'utf16le');
  expect((await jca('-printcert -rfc', { input })).stdout).toBe(fixture('extensions.pem'));
  expect(await failure('-printcert', { input: fixture('request.pem') })).toMatch(/not an X\.509 certificate.*request/);
  expect(await failure('-printcert')).toMatch(/empty/i);
});

test('-printcertreq refuses a request that was altered', async () => {
  const der = Buffer.from(fixture('request.pem').replace(/-.*-/g, ''), 'base64');
  der[der.length - 1] ^= 1;
  expect(await failure('-printcertreq', { input: der })).toContain('SignatureException');
});

test('-printcrl names the signer that a keystore holds', async () => {
  await jca('-importcert @a.p12 -alias issuer -noprompt', { input: fixture('extensions.pem') });
  const { stdout } = await jca('-printcrl @a.p12', { input: fixture('crl.pem') });
  expect(stdout).toMatch(/\nVerified by issuer in keystore with a 1024-bit RSA key \(weak\)\n$/);
});

test('control characters are escaped on a terminal, and exact in a pipe and in JSON', async () => {
  const alias = 'a\x1b[2j\nb\x9b\u202e';
  const store = ['-keystore', 'a.p12', '-storepass', 'changeit', '-alias', alias];
  const made = await jca(['-genkeypair', '-keyalg', 'EC', '-dname', 'CN=x\x1b[2J', ...store], { tty: true });
  const listed = await jca(['-list', '-v', ...store], { tty: true });
  const exported = await jca(['-exportcert', ...store], { tty: true });
  const json = await jca(['-list', '-json', ...store], { tty: true });
  const refused = await failure(['-genseckey', '-keyalg', 'AES', ...store], { tty: true });
  expect(listed.stdout).toContain('Alias name: a\\u001b[2j\\u000ab\\u009b\\u202e\n');
  expect(made.stderr + listed.stdout + exported.stdout + json.stdout + refused).toMatch(/^[ -~\n\t]+$/);
  expect(JSON.parse(json.stdout).entries[0].alias).toBe(alias);
  expect((await jca(['-list', ...store])).stdout).toContain(`${alias}, `);
});

test('-showinfo -tls lists protocols and suites by their standard names', async () => {
  expect((await jca('-showinfo -tls')).stdout).toMatch(/^Enabled Protocols\n-{17}\nTLSv1\.3\n/);
  const { protocols, cipherSuites } = JSON.parse((await jca('-showinfo -tls -json')).stdout);
  expect(protocols).toEqual(['TLSv1.3', 'TLSv1.2']);
  expect(cipherSuites).toContain('TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256');
});

describe('-printcert -sslserver', () => {
  async function listen(server) {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    return `127.0.0.1:${server.address().port}`;
  }

  test('shows the chain that the server sent', async () => {
    const { key, chain, ca } = JSON.parse((await jca(['-exportpem', '-alias', 'server', '-json', ...STORE])).stdout);
    const cert = chain + ca + fixture('extensions.pem');
    const address = await listen(
      createServer({ key, cert, ciphers: 'DEFAULT:@SECLEVEL=0' }, (socket) => socket.on('error', () => {})),
    );
    expect((await jca(`-printcert -sslserver ${address} -rfc`)).stdout).toBe(cert);
    expect((await jca(`-printcert -sslserver ${address}`)).stdout).toMatch(/^Certificate #0\n={36}\nOwner: CN=server/);
  });

  test('says so if the server speaks no TLS', async () => {
    const address = await listen(createTcpServer((socket) => socket.on('error', () => {}).end('220 hello\r\n')));
    expect(await failure(`-printcert -sslserver ${address}`)).toContain(
      `No certificate from the SSL server ${address}`,
    );
  });
});

test('-limit raises and lowers the bounds on input', async () => {
  writeFileSync('a.p12', readFileSync(join(FIXTURES, 'store.p12')));
  expect(await failure('-list @a.p12 -limit iterations=9999')).toContain('raise it with -limit iterations=N');
  await jca('-list @a.p12 -limit iterations=10000');
  expect(await failure('-list @a.p12 -limit fileSize=100')).toContain('past the limit of 100');
});
