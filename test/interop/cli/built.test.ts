import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { FIXTURES, words } from '../../cli/harness.js';
import { attempt, keytool, ROOT, run, scratchFolder } from '../../support/tools.js';

const project = scratchFolder();
const library = join(project, 'node_modules/jca-ts');
const bin = join(library, 'dist/bin');
const jca = (line, options) => run(join(bin, 'jca-keytool.cjs'), words(line), { cwd: project, ...options });
const caches = () => readdirSync(bin).filter((name) => name.endsWith('.cache'));

// Built from a copy, so that no other test's dist/ changes under it.
beforeAll(() => {
  const copy = join(project, 'source');
  for (const name of readdirSync(ROOT).filter((each) => !/^(\.|node_modules|dist|test|docs)/.test(each))) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  run('npx', ['tsx', 'scripts/build.ts'], { cwd: copy });
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(copy, library);
  cpSync(FIXTURES, project, { recursive: true });
});

test('the standalone build prints the same before and after it has a code cache, which holds no password', () => {
  const env = { ...process.env, TZ: 'UTC', NODE_DISABLE_COMPILE_CACHE: '' };
  expect(caches()).toEqual([]);
  jca("-genkeypair -keystore first.p12 -storepass 'a rare password' -keyalg EC -dname CN=a", { env });
  expect(caches().map((name) => readFileSync(join(bin, name)).includes('a rare password'))).toEqual([false]);
  for (const disabled of ['1', '']) {
    for (const [command, file] of [
      ['printcert', 'extensions'],
      ['printcertreq', 'request'],
      ['printcrl', 'crl'],
    ]) {
      const { stdout } = jca(`-${command} -file ${file}.pem`, {
        env: { ...env, NODE_DISABLE_COMPILE_CACHE: disabled },
      });
      expect(stdout).toBe(readFileSync(join(FIXTURES, `${command}.txt`), 'utf8'));
    }
  }
});

test('the standalone build runs a CA, converts and checks, and keytool reads the result', () => {
  jca('-genkeypair @a.jceks -storetype JCEKS -alias ca -keyalg Ed448 -dname CN=ca -ext bc');
  jca('-genkeypair @a.jceks -alias leaf -keyalg RSA -keysize 2048 -dname CN=leaf');
  const reply = jca('-gencert @a.jceks -alias ca', { input: jca('-certreq @a.jceks -alias leaf').bytes }).bytes;
  jca('-importcert @a.jceks -alias leaf', { input: reply });
  jca('-exportpem @a.jceks -alias leaf -keyfile key.pem -chainfile chain.pem -cafile ca.pem -pempass sesame');
  jca('-importpem @b.p12 -keyfile key.pem -chainfile chain.pem -cafile ca.pem -pempass sesame');
  expect(jca('-check @b.p12').stdout).toBe('Entries checked: 2, errors: 0, warnings: 0\n');
  expect(keytool(words('-list -v @b.p12'), { cwd: project }).stdout).toContain('Certificate chain length: 2');
  expect(jca('-showinfo -tls').stdout).toContain('TLSv1.3');
});

test("a plugin that imports the package shares the command's registry and classes", () => {
  const source = `import { Provider, Security } from 'jca-ts/core';
    export default () => new Provider('Mine', '1', '', Security.getProvider('KeyStore').getServices().map((service) =>
      ({ type: service.getType(), algorithm: service.getAlgorithm(), create: () => service.newInstance() })));`;
  writeFileSync(join(project, 'plugin.mjs'), source);
  const { stdout } = jca('-list @store.p12 --add-provider ./plugin.mjs -providername Mine');
  expect(stdout).toContain('Keystore provider: Mine\n\nYour keystore contains 4 entries');
});

test('a closed pipe is no failure, and a full disk is', () => {
  const shell = (tail) =>
    attempt(
      'bash',
      [
        '-o',
        'pipefail',
        '-c',
        `"$0" -list -v -keystore store.p12 -storepass changeit ${tail}`,
        join(bin, 'jca-keytool.cjs'),
      ],
      { cwd: project },
    );
  expect(shell('| true')).toMatchObject({ status: 0, stderr: '' });
  expect(shell('> /dev/full')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^keytool error: .*ENOSPC.*\n$/),
  });
});

test('the licences of the embedded packages ship with it', () => {
  const notices = readFileSync(join(bin, 'THIRD-PARTY-LICENSES.txt'), 'utf8');
  for (const name of ['pkijs', 'asn1js', '@noble/curves', '@noble/hashes']) {
    expect(notices).toContain(readFileSync(join(ROOT, 'node_modules', name, 'LICENSE'), 'utf8').trim());
  }
});
