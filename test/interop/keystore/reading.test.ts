import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { KeyStore, Pem } from 'jca-ts';
import { beforeAll, describe, expect, test } from 'vitest';
import { derOf, failure, fixturePath, listing, PASSWORD, reopen, text } from '../../keystore/support.js';
import { ORDERS, useProviders } from '../../support/providers.js';
import { java, openssl, run, scratchFolder } from '../../support/tools.js';

const cwd = scratchFolder();
const read = (file) => readFileSync(join(cwd, file));
const LEGACY = ['-provider', 'default', '-provider', 'legacy'];
const CLIENT = { client: 'client-key client issuer root' };

function exported(flags, password = PASSWORD) {
  const input = ['-in', 'chain.pem', '-inkey', fixturePath('client-key.pem'), '-name', 'client'];
  return openssl(['pkcs12', '-export', ...LEGACY, ...input, '-passout', `pass:${password}`, ...flags], { cwd }).bytes;
}

function expectWhole(file, expected, password = PASSWORD, orders = ORDERS) {
  for (const { providers } of orders) {
    useProviders(providers);
    expect(listing(KeyStore.open(file, password), password)).toEqual(expected);
  }
  useProviders(ORDERS[0].providers);
  expect(listing(reopen(KeyStore.open(file, password), password), password)).toEqual(expected);
}

beforeAll(() =>
  writeFileSync(join(cwd, 'chain.pem'), ['client', 'root', 'issuer'].map((name) => text(`${name}.pem`)).join('')),
);

describe('OpenSSL', () => {
  const both = (scheme) => ['-keypbe', scheme, '-certpbe', scheme];

  test.each([
    ...['RC4-128', 'RC4-40', '3DES', '2DES', 'RC2-128', 'RC2-40', 'DES', 'RC2-64'].map((name) => `PBE-SHA1-${name}`),
    ...['PBE-MD5-DES', 'PBE-MD5-RC2-64', 'NONE', 'aes-128-cbc', 'aes-192-cbc', 'des-cbc', 'des-ede3-cbc'],
    ...['rc2-cbc', 'rc2-40-cbc', 'rc2-64-cbc', 'bf-cbc'],
  ])('%s', (scheme) => expectWhole(exported(both(scheme)), CLIENT));

  test.each(['camellia-128-cbc', 'camellia-256-cbc', 'aria-192-cbc'])(
    '%s needs Node, and is named without it',
    (scheme) => {
      const file = exported(both(scheme));
      expectWhole(file, CLIENT, PASSWORD, ORDERS.slice(0, 1));
      useProviders(ORDERS[1].providers);
      expect(() => KeyStore.open(file, PASSWORD)).toThrow(/unsupported algorithm.*(Camellia|ARIA)/);
    },
  );

  test.each([
    'md5',
    'sha1',
    'sha224',
    'sha384',
    'sha512',
    'sha512-224',
    'sha512-256',
    'sha3-224',
    'sha3-256',
    'sha3-512',
  ])('a MAC over %s', (digest) => expectWhole(exported(['-macalg', digest]), CLIENT));

  test.each([['-nomac'], ['-nomaciter', '-noiter']])('%s', (...flags) => expectWhole(exported(flags), CLIENT));

  test("Windows's attributes survive a save", () => {
    const input = KeyStore.open(exported(['-keyex', '-LMK', '-CSP', 'A provider']), PASSWORD).store(PASSWORD);
    expectClient(input);
    const { stdout } = openssl(['pkcs12', '-passin', `pass:${PASSWORD}`, '-nodes'], { input });
    for (const line of ['CSP Name: A provider', 'Local Key set', 'Key Usage: 10']) expect(stdout).toContain(line);
  });

  test.each(['', 'pässwörd 密码 😀'])('the password %j', (password) => {
    for (const flags of [[], both('PBE-SHA1-3DES')]) expectWhole(exported(flags, password), CLIENT, password);
  });

  test('a non-ASCII password as OpenSSL 1.0 widened it', () => {
    const file = exported(both('PBE-SHA1-3DES'), Buffer.from('pässwörd').toString('latin1'));
    expectWhole(file, CLIENT, 'pässwörd');
  });

  test('a wrong password shows with no MAC and no padding', () => {
    const file = exported(['-nomac', ...both('PBE-SHA1-RC4-128')]);
    expect(() => KeyStore.open(file, 'wrong')).toThrow(/password is incorrect/);
  });

  test('a MAC with a password of its own', () => {
    const args = [
      'pkcs12',
      '-export',
      '-twopass',
      '-in',
      'chain.pem',
      '-inkey',
      fixturePath('client-key.pem'),
      '-name',
      'client',
    ];
    // With no controlling terminal, OpenSSL takes the answers to its prompts from standard input.
    const file = run('setsid', ['-w', 'openssl', ...args], {
      cwd,
      input: `outer\nouter\n${PASSWORD}\n${PASSWORD}\n`,
    }).bytes;
    for (const password of ['outer', PASSWORD])
      expect(() => KeyStore.open(file, password)).toThrow(/integrityPassword/);
    const store = KeyStore.open(file, PASSWORD, { integrityPassword: 'outer' });
    expect([listing(store), store.getProtection().verified]).toEqual([CLIENT, true]);
  });

  test.each([
    ['RSASSA-PSS', 'rsa-pss:1024'],
    ['EdDSA', 'ed25519'],
    ['EdDSA', 'ed448'],
    ['EC', 'ec', '-pkeyopt', 'ec_paramgen_curve:secp256k1'],
    ['EC', 'ec', '-pkeyopt', 'ec_paramgen_curve:sect283k1'],
    ['EC', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-pkeyopt', 'ec_param_enc:explicit'],
  ])('a key of %s: %s %s %s', (algorithm, ...kind) => {
    openssl(['req', '-x509', '-nodes', '-subj', '/CN=a', '-keyout', 'k.pem', '-out', 'c.pem', '-newkey', ...kind], {
      cwd,
    });
    const file = openssl(['pkcs12', '-export', '-in', 'c.pem', '-inkey', 'k.pem', '-passout', 'pass:'], { cwd }).bytes;
    for (const store of [KeyStore.open(file, ''), KeyStore.open(Buffer.concat([read('c.pem'), read('k.pem')]))]) {
      expect(store.getKey('1', '').getAlgorithm()).toBe(algorithm);
      expect(Pem.writePrivateKey(store.getKey('1', ''))).toBe(`${read('k.pem')}`);
      expect(Pem.writeCertificates(store.getCertificateChain('1'))).toBe(`${read('c.pem')}`);
    }
  });

  test('the text that it prints for a store keeps the aliases', () => {
    const pem = openssl([
      'pkcs12',
      '-in',
      fixturePath('jdk.p12'),
      '-passin',
      `pass:${PASSWORD}`,
      '-passout',
      `pass:${PASSWORD}`,
    ]).bytes;
    expectWhole(pem, { ...CLIENT, root: 'root' });
  });

  test.each([
    ...[
      'aes128',
      'aes192',
      'des',
      'des-ede-cbc',
      'bf',
      'rc2',
      'rc2-40-cbc',
      'camellia128',
      'aes-128-ofb',
      'aes-256-cfb',
    ].map((cipher) => ['ec', `-${cipher}`]),
    ['pkcs8', '-topk8', '-scrypt'],
    ['pkcs8', '-topk8', '-v2', 'aes128', '-v2prf', 'hmacWithSHA512'],
    ['pkcs8', '-topk8', '-v1', 'PBE-MD5-DES'],
  ])('a PEM key from %s %s %s', (command, ...flags) => {
    const pem = openssl([
      command,
      ...LEGACY,
      ...flags,
      '-in',
      fixturePath('client-key.pem'),
      '-passout',
      'pass:pä55',
    ]).stdout;
    expect(Pem.readPrivateKey(pem, 'pä55').getEncoded()).toEqual(derOf('client-key.pem'));
  });

  test('a traditional DSA key, and an EC key after its parameters', () => {
    openssl(['dsaparam', '-genkey', '-noout', '-out', 'dsa.pem', '1024'], { cwd });
    const dsa = openssl(['pkey', '-in', 'dsa.pem', '-traditional'], { cwd }).bytes;
    for (const input of [dsa, openssl(['ecparam', '-name', 'secp384r1', '-genkey']).bytes]) {
      const store = KeyStore.open(input);
      expect(Pem.writePrivateKey(store.getKey('1'))).toBe(openssl(['pkey'], { input }).stdout);
      expect(store.getProtection().warnings).toEqual([]);
    }
  });
});

/** NSS and GnuTLS encode the key in their own ways, so it is compared by its value. */
function expectClient(file, password = PASSWORD) {
  // They also choose 600,000 iterations, so each file is opened, and its key decrypted, just once.
  const store = KeyStore.open(file, password);
  expect(store.aliases()).toEqual(['client']);
  expect(Pem.writeCertificates(store.getCertificateChain('client'))).toBe(
    ['client', 'issuer', 'root'].map((name) => text(`${name}.pem`)).join(''),
  );
  expect(store.getKey('client', password).getS()).toBe(Pem.readPrivateKey(text('client-key.pem')).getS());
}

describe('NSS, which writes BER', () => {
  beforeAll(() => {
    run('certutil', ['-N', '-d', '.', '--empty-password'], { cwd });
    run('pk12util', ['-i', fixturePath('openssl.p12'), '-d', '.', '-W', PASSWORD], { cwd });
  });

  test.each([
    ['pässwörd'],
    [
      PASSWORD,
      '-c',
      'PKCS #12 V2 PBE With SHA-1 And 3KEY Triple DES-CBC',
      '-C',
      'PKCS #12 V2 PBE With SHA-1 And 40 Bit RC2 CBC',
      '-M',
      'SHA-1',
    ],
    [PASSWORD, '-c', 'AES-128-CBC', '-C', 'NONE'],
  ])('%j %s %s', (password, ...flags) => {
    run('pk12util', ['-o', 'nss.p12', '-n', 'client', '-d', '.', '-W', password, ...flags], { cwd });
    expectClient(read('nss.p12'), password);
  });
});

describe('GnuTLS', () => {
  const certtool = (...flags) =>
    run(
      'certtool',
      [
        '--to-p12',
        '--p12-name',
        'client',
        '--load-certificate',
        'chain.pem',
        '--load-privkey',
        fixturePath('client-key.pem'),
        ...flags,
      ],
      { cwd },
    ).bytes;

  test.each(['3des', 'arcfour'])('%s', (cipher) =>
    expectClient(certtool('--outder', '--password', PASSWORD, '--pkcs-cipher', cipher)),
  );
  test('PKCS#12 in PEM armour', () => expectClient(certtool('--password', PASSWORD)));
  test('no password at all', () =>
    expectClient(certtool('--outder', '--null-password', '--pkcs-cipher', '3des-pkcs12'), ''));
});

describe('Java', () => {
  beforeAll(
    () =>
      void java(['-cp', '/usr/share/java/bcprov.jar', join(import.meta.dirname, 'Make.java'), fixturePath('jdk.p12')], {
        cwd,
      }),
  );

  test.each(['PKCS12', 'PKCS12-3DES-3DES'])("Bouncy Castle's %s", (type) => {
    const store = KeyStore.open(read(`bc.${type}`), PASSWORD);
    for (const each of [store, reopen(store)]) expect(listing(each)).toEqual({ ...CLIENT, root: 'root' });
  });

  test.each(['BKS', 'UBER', 'BCFKS'])("Bouncy Castle's %s is named", (type) => {
    expect(failure(() => KeyStore.open(read(`bc.${type}`), PASSWORD)).message).toMatch(
      new RegExp(`^Unrecognized.*${type}`),
    );
  });

  test.each(['PKCS12', 'JCEKS'])('secret keys in %s', (type) => {
    const ones = '01'.repeat(8);
    expect(listing(KeyStore.open(read(`secrets.${type}`), PASSWORD))).toEqual({
      desede: `DESede:${ones.repeat(3)}`,
      des: `DES:${ones}`,
      'hmacsha512/256': `HmacSHA512/256:${ones}`,
      '1.2.3.4': `1.2.3.4:${ones}`,
      empty: 'PBEWithMD5AndDES:',
    });
  });
});
