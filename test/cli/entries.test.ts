import { createPrivateKey, X509Certificate } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { createSecureContext } from 'node:tls';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { attemptJca, FIXTURES, failure, inEmptyFolder, jca, open } from './harness.js';

inEmptyFolder();
beforeEach(() => copyFileSync(join(FIXTURES, 'store.p12'), 'a.p12'));

const text = (path) => readFileSync(path, 'utf8');
const subjects = (pem) =>
  pem.match(/-----BEGIN CERT[^-]*-----[^-]*-----END CERTIFICATE-----/g).map((one) => new X509Certificate(one).subject);
const FROM_A = '-importkeystore -srckeystore a.p12 -srcstorepass changeit';
const EC = '-keyalg EC -keysize 256';

describe('passwords', () => {
  test('come from a pipe, ahead of the data', async () => {
    const input = `changeit\r\n${text(join(FIXTURES, 'extensions.pem'))}`;
    await jca('-importcert -keystore a.p12 -alias new -noprompt', { input });
    expect(open('a.p12').isCertificateEntry('new')).toBe(true);
  });

  test('a pipe that stays silent is an error, not a hang', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const said = failure('-list -keystore a.p12', { stdin: new PassThrough() });
    await vi.advanceTimersByTimeAsync(5000);
    expect(await said).toContain('No password came on standard input');
  });

  test('an empty answer lists with a warning, but changes and converts nothing', async () => {
    const listed = await jca('-list -keystore a.p12', { input: '\n' });
    expect(listed.stderr).toContain('has NOT been verified');
    expect(await failure('-delete -keystore a.p12 -alias root', { input: '\n' })).toContain('password was incorrect');
    expect(await failure('-importkeystore -srckeystore a.p12 @b.p12', { input: '\n' })).toContain(
      'without its password',
    );
  });

  test('-storepasswd moves the keys of a PKCS#12 store along', async () => {
    const secret = open('a.p12').getKey('secret', 'changeit');
    await jca('-storepasswd @a.p12 -new pässwörd -profile legacy');
    const store = open('a.p12', 'pässwörd');
    expect(store.getKey('secret', 'pässwörd').equals(secret)).toBe(true);
    expect(store.getKey('server', 'pässwörd').getAlgorithm()).toBe('RSA');
    expect(store.getProtection().integrity.algorithm).toMatch(/SHA-?1/);
  });
});

describe('-importcert', () => {
  test('takes a whole bundle for one answer, and nothing for a no', async () => {
    await jca('-exportcert @a.p12 -alias root -rfc -file root.pem');
    writeFileSync('bundle.pem', text('root.pem') + text(join(FIXTURES, 'extensions.pem')));
    await jca('-importcert @t.p12 -alias ca -file bundle.pem', { input: 'no\n' });
    expect(await failure('-importcert @t.p12 -alias ca -file bundle.pem -json')).toContain('Use -noprompt');
    expect(existsSync('t.p12')).toBe(false);
    const { stdout } = await jca('-importcert @t.p12 -alias ca -file bundle.pem -json', { input: 'yes\n' });
    expect(JSON.parse(stdout).entries.map(({ alias }) => alias)).toEqual(['ca', 'ca-2']);
    expect(open('t.p12').aliases()).toEqual(['ca', 'ca-2']);
  });

  test('puts a shuffled reply in order', async () => {
    const request = (await jca('-certreq @a.p12 -alias server -dname CN=renewed')).stdout;
    const leaf = (await jca('-gencert @a.p12 -alias root -rfc', { input: request })).stdout;
    const root = (await jca('-exportcert @a.p12 -alias root -rfc')).stdout;
    const stranger = text(join(FIXTURES, 'extensions.pem'));
    expect(await failure('-importcert @a.p12 -alias server', { input: leaf + stranger })).toContain('Incomplete');
    await jca('-importcert @a.p12 -alias server', { input: root + leaf });
    expect(subjects((await jca('-list @a.p12 -alias server -rfc')).stdout)).toEqual(['CN=renewed', 'CN=Example Root']);
  });

  test('-cacerts finds the store of JAVA_HOME', async () => {
    mkdirSync('jdk/lib/security', { recursive: true });
    copyFileSync('a.p12', 'jdk/lib/security/cacerts');
    await jca('-delete -cacerts -storepass changeit -alias trusted', { env: { JAVA_HOME: 'jdk' } });
    expect(open('jdk/lib/security/cacerts').containsAlias('trusted')).toBe(false);
  });
});

test.each([
  ['', []],
  ['-ext honored=san:critical', [['2.5.29.17', true]]],
  ['-ext honored=all,-san,bc:non-critical', [['2.5.29.19', false]]],
])('-gencert %s copies from a request only what is honoured', async (flag, expected) => {
  const input = (await jca('-certreq @a.p12 -alias root -ext bc:c -ext san=dns:a.example')).stdout;
  const [{ extensions }] = JSON.parse(
    (await jca(`-gencert @a.p12 -alias root -json ${flag}`, { input })).stdout,
  ).certificates;
  const copied = extensions.filter(({ oid }) => oid !== '2.5.29.14');
  expect(copied.map(({ oid, critical }) => [oid, critical])).toEqual(expected);
});

describe('-importkeystore', () => {
  test('copies what it can, and exits 1 for the rest', async () => {
    const { status, stdout } = await attemptJca(`${FROM_A} @b.jks -deststoretype JKS -noprompt -json`);
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      type: 'JKS',
      failed: [{ alias: 'secret', message: expect.any(String) }],
    });
    expect(open('b.jks').aliases().sort()).toEqual(['root', 'server', 'trusted']);
  });

  test('migrates in place only if every entry fits, and never overwrites a backup', async () => {
    const before = readFileSync('a.p12');
    expect(await failure(`${FROM_A} @a.p12 -deststoretype JKS`)).toContain('left as it was');
    expect([readFileSync('a.p12'), existsSync('a.p12.old')]).toEqual([before, false]);
    writeFileSync('a.p12.old', 'earlier');
    await jca(`${FROM_A} @a.p12`);
    expect([text('a.p12.old'), readFileSync('a.p12.old2'), open('a.p12').size()]).toEqual(['earlier', before, 4]);
  });

  test('copies one entry within a store, and keeps the others', async () => {
    await jca(`${FROM_A} @a.p12 -srcalias server -destalias copy`);
    expect(open('a.p12').aliases().sort()).toEqual(['copy', 'root', 'secret', 'server', 'trusted']);
  });
});

describe('PEM', () => {
  const FILES = '-keyfile key.pem -chainfile chain.pem -cafile ca.pem';

  test.each(['PKCS12', 'JKS', 'PEM'])('goes out to files that Node serves, and back into %s', async (type) => {
    await jca(`-exportpem @a.p12 -alias server ${FILES} -pempass sesame`);
    expect(statSync('key.pem').mode & 0o777).toBe(0o600);
    expect([subjects(text('chain.pem')), subjects(text('ca.pem'))]).toEqual([
      ['O=Example\nCN=server.example'],
      ['CN=Example Root'],
    ]);
    expect(() => createSecureContext({ key: text('key.pem'), cert: text('chain.pem') })).toThrow();
    const key = createPrivateKey({ key: text('key.pem'), passphrase: 'sesame' });
    expect(new X509Certificate(text('chain.pem')).checkPrivateKey(key)).toBe(true);

    await jca(`-importpem @b -storetype ${type} -alias web ${FILES}`, { input: 'sesame\n' });
    const store = open('b');
    expect(store.getType()).toBe(type);
    expect(Buffer.from(store.getKey('web', 'changeit').getEncoded())).toEqual(
      key.export({ type: 'pkcs8', format: 'der' }),
    );
    expect(store.getCertificateChain('web').length).toBe(2);
    expect(store.isCertificateEntry('ca')).toBe(true);
  });

  test('one file can hold the key and its chain', async () => {
    writeFileSync('all.pem', (await jca('-exportpem @a.p12 -alias server')).stdout);
    await jca('-importpem @b.p12 -keyfile all.pem');
    expect(open('b.p12').getCertificateChain('mykey').length).toBe(2);
    expect(await failure('-importpem @b.p12 -keyfile all.pem', { input: 'no\n' })).toContain('already exists');
  });

  test('a PEM store that has been emptied can be used again', async () => {
    await jca(`-genkeypair @b.pem -storetype PEM ${EC} -dname CN=a`);
    await jca('-delete @b.pem -alias mykey');
    await jca(`-genkeypair @b.pem -storetype PEM ${EC} -dname CN=b -alias b`);
    expect(open('b.pem').aliases()).toEqual(['b']);
  });

  test('mistakes write nothing', async () => {
    expect(await failure(`-exportpem @a.p12 ${FILES}`)).toContain('Choose one with -alias: root, server');
    expect(await failure('-exportpem @a.p12 -alias root -keyfile key.pem -chainfile absent/chain.pem')).toContain(
      'absent',
    );
    expect(existsSync('key.pem')).toBe(false);
    await jca('-exportpem @a.p12 -alias root -keyfile key.pem');
    copyFileSync(join(FIXTURES, 'extensions.pem'), 'other.pem');
    expect(await failure('-importpem @b.p12 -keyfile key.pem -chainfile other.pem')).toContain(
      'None of the certificates',
    );
    expect(existsSync('b.p12')).toBe(false);
  });
});

describe('-check', () => {
  test.each([
    [0, [], `${EC} -signer root`, ''],
    [0, [], `${EC} -validity 20`, '-days 19'],
    [2, ['expiring'], `${EC} -validity 20`, ''],
    [2, ['weak-key', 'weak-signature'], '-keyalg RSA -keysize 1024 -sigalg SHA1withRSA', ''],
    [3, ['expired'], `${EC} -startdate -91d`, ''],
    [3, ['not-yet-valid'], `${EC} -startdate +1d`, ''],
    [3, ['broken-chain'], `${EC} -signer server`, ''],
  ])('exits %i for %j', async (expected, codes, made, flags) => {
    await jca(`-genkeypair @a.p12 -alias new -dname CN=new ${made}`);
    const { status, stdout } = await attemptJca(`-check @a.p12 -json ${flags}`);
    expect(JSON.parse(stdout).findings.map(({ alias, code }) => [alias, code])).toEqual(
      codes.map((code) => ['new', code]),
    );
    expect(status).toBe(expected);
  });

  test('finds a missing issuer and weak protection', async () => {
    await jca('-exportpem @a.p12 -alias server -keyfile both.pem -chainfile both.pem');
    await jca('-importpem @b.jks -storetype JKS -keyfile both.pem');
    const { status, stdout } = await attemptJca('-check @b.jks');
    expect(status).toBe(3);
    expect(stdout).toMatch(
      /^warning weak-protection: .*\nerror broken-chain: <mykey> The issuer of CN=server.*missing/s,
    );
    const json = JSON.parse((await attemptJca('-check @b.jks -json')).stdout);
    expect(json).toMatchObject({ checked: 1, errors: 1, warnings: json.findings.length - 1 });
    expect(json.findings.at(-1)).toEqual({
      severity: 'error',
      code: 'broken-chain',
      alias: 'mykey',
      message: expect.any(String),
    });
  });
});
