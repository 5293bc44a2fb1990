// The package as a user gets it: installed into another folder, from a tarball and from a git URL.
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { keytool, openssl, ROOT, run, scratchFolder } from '../../support/tools.js';

const scratch = scratchFolder();
const clone = join(scratch, 'clone');
const STORE = ['-storepass', 'changeit', '-keystore'];
const javaStore = join(scratch, 'java.p12');
// Without the settings that `npm run` passes down, as in a user's shell.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_ENV$|VITEST)/.test(name)));
const npm = (args, cwd) => run('npm', [...args, '--prefer-offline'], { cwd, env });

beforeAll(() => {
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
  }).stdout.split('\0');
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name)))) {
    mkdirSync(dirname(join(clone, file)), { recursive: true });
    copyFileSync(join(ROOT, file), join(clone, file));
  }
  const git = (...args) =>
    run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.org', ...args], { cwd: clone });
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--message', 'The work tree');
  npm(['ci'], clone);
  for (const algorithm of ['RSA', 'EC']) {
    keytool(['-genkeypair', '-alias', algorithm, '-keyalg', algorithm, '-dname', 'CN=java', ...STORE, javaStore]);
  }
}, 600_000);

test('npm start shows each step and its provider', () => {
  const { stdout } = npm(['start'], clone);
  expect(stdout).toMatch(/server, .*PrivateKeyEntry/);
  expect(stdout).toMatch(/\[Node provider] SHA256withECDSA signed/);
  expect(stdout).toMatch(/\[Noble provider] The signature verifies/);
  expect(stdout).toMatch(/\[Noble provider] Decrypted it: The same names/);
});

describe.each([
  [
    'npm pack',
    () => join(scratch, npm(['pack', '--pack-destination', scratch], clone).stdout.trim().split('\n').at(-1)),
  ],
  ['a git URL', () => `git+${pathToFileURL(clone)}`],
])('installed from %s', (name, source) => {
  const cwd = join(scratch, name.replaceAll(' ', '-'));
  const ours = (args) => run(join(cwd, 'node_modules/.bin/jca-keytool'), args, { cwd, env });
  const script = (file, text) => {
    writeFileSync(join(cwd, file), text);
    return run(process.execPath, [file], { cwd, env });
  };

  beforeAll(() => {
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
    npm(['install', source()], cwd);
  }, 600_000);

  test("the command lists keytool's store as keytool does", () => {
    const fingerprints = ({ stdout }) => stdout.match(/^Certificate fingerprint.*/gm);
    const expected = fingerprints(keytool(['-list', ...STORE, javaStore]));
    expect(expected).toHaveLength(2);
    expect(fingerprints(ours(['-list', ...STORE, javaStore]))).toEqual(expected);
  });

  test.each([
    ['rsa', 'SHA256withRSA'],
    ['ec', 'SHA256withECDSA'],
  ])("OpenSSL accepts a signature by keytool's %s key", (alias, algorithm) => {
    script(
      'sign.mjs',
      `import { readFileSync, writeFileSync } from 'node:fs';
       import { KeyStore, Signature } from 'jca-ts';
       const store = KeyStore.getInstance('PKCS12');
       store.load(readFileSync(${JSON.stringify(javaStore)}), 'changeit');
       const signer = Signature.getInstance('${algorithm}');
       signer.initSign(store.getKey('${alias}', 'changeit'));
       signer.update(readFileSync('package.json'));
       writeFileSync('signature', signer.sign());`,
    );
    ours(['-exportcert', '-alias', alias, '-file', `${alias}.der`, ...STORE, javaStore]);
    openssl(['x509', '-inform', 'DER', '-in', `${alias}.der`, '-pubkey', '-noout', '-out', 'public.pem'], { cwd });
    const verdict = openssl(['dgst', '-sha256', '-verify', 'public.pem', '-signature', 'signature', 'package.json'], {
      cwd,
    });
    expect(verdict.stdout).toBe('Verified OK\n');
  });

  test('keytool and OpenSSL open a store that the command wrote', () => {
    ours(['-genkeypair', '-alias', 'ours', '-keyalg', 'EC', '-dname', 'CN=ours', ...STORE, 'ours.p12']);
    // A request needs the private key, so keytool must have decrypted it.
    expect(keytool(['-certreq', '-alias', 'ours', ...STORE, 'ours.p12'], { cwd }).stdout).toContain(
      'CERTIFICATE REQUEST',
    );
    const { stdout } = openssl(['pkcs12', '-in', 'ours.p12', '-passin', 'pass:changeit', '-noenc'], { cwd });
    expect(stdout).toMatch(/BEGIN PRIVATE KEY/);
    expect(stdout).toMatch(/subject=CN ?= ?ours/);
  });

  test('import and require share one registry, which only the root fills', () => {
    const { stdout } = script(
      'both.cjs',
      `const core = require('jca-ts/core');
       const { NobleProvider } = require('jca-ts/providers/noble');
       require('jca-ts/keystore');
       const before = core.Security.getProviders().length;
       const required = require('jca-ts');
       required.Security.addProvider(new core.Provider('Mine', '1', ''));
       import('jca-ts').then(({ Security }) => console.log(JSON.stringify({
         before,
         first: core.Security.getProviders()[0].getName(),
         last: Security.getProviders().at(-1).getName(),
         sameClass: Security.getProvider('Noble') instanceof NobleProvider,
       })));`,
    );
    expect(JSON.parse(stdout)).toEqual({ before: 0, first: 'Node', last: 'Mine', sameClass: true });
  });

  test("a strict TypeScript program compiles against the package's types", () => {
    writeFileSync(join(cwd, 'tour.mts'), readFileSync(join(ROOT, 'examples/tour.ts')));
    const options = [
      '--strict',
      '--noEmit',
      '--module',
      'nodenext',
      '--lib',
      'es2023',
      '--types',
      'node',
      '--typeRoots',
      join(ROOT, 'node_modules/@types'),
    ];
    expect(run(join(ROOT, 'node_modules/.bin/tsc'), [...options, 'tour.mts'], { cwd }).stdout).toBe('');
  });
});
