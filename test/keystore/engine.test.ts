import { inspect } from 'node:util';
import {
  IllegalArgumentException,
  IllegalStateException,
  KeyStore,
  KeyStoreException,
  PasswordProtection,
  PBEParameterSpec,
  PKCS12Attribute,
  PrivateKey,
  PrivateKeyEntry,
  Provider,
  SecretKeyEntry,
  SecretKeySpec,
  TrustedCertificateEntry,
  toHex,
  UnrecoverableKeyException,
  UnsupportedOperationException,
} from 'jca-ts';
import { describe, expect, test } from 'vitest';
import { certificate, chainOf, failure, fixture, listing, newStore, PASSWORD, privateKey, reopen } from './support.js';

const protection = new PasswordProtection(PASSWORD);
const aes = new SecretKeySpec(new Uint8Array(16), 'AES');

class TokenKey extends PrivateKey {
  getAlgorithm = () => 'EC';
  getFormat = () => null;
  getEncoded = () => null;
}

describe.each(['PKCS12', 'JKS', 'PEM'])('%s', (type) => {
  function filled() {
    const store = newStore(type);
    store.setKeyEntry('Client', privateKey('client'), 'own password', chainOf('client'));
    store.setCertificateEntry('Root', certificate('root'));
    return store;
  }

  test('answers as Java does, before and after a save', () => {
    const before = Date.now();
    const made = filled();
    for (const store of [made, KeyStore.open(made.store(PASSWORD), type === 'PEM' ? null : PASSWORD)]) {
      expect(store.getType()).toBe(type);
      expect(listing(store, 'own password')).toEqual({ client: 'client-key client issuer root', root: 'root' });
      expect([store.size(), store.containsAlias('CLIENT'), store.containsAlias('other')]).toEqual([2, true, false]);
      expect(['client', 'root', 'other'].map((alias) => store.isKeyEntry(alias))).toEqual([true, false, false]);
      expect(['client', 'root', 'other'].map((alias) => store.isCertificateEntry(alias))).toEqual([false, true, false]);
      expect(store.entryInstanceOf('client', PrivateKeyEntry)).toBe(true);
      expect(store.entryInstanceOf('root', SecretKeyEntry)).toBe(false);
      expect(['client', 'root', 'issuer'].map((name) => store.getCertificateAlias(certificate(name)))).toEqual([
        'client',
        'root',
        null,
      ]);
      expect(store.getCreationDate('client').getTime()).toBeGreaterThanOrEqual(before);
      expect(store.getTrustAnchors().map((anchor) => anchor.equals(certificate('root')))).toEqual([true]);
      for (const getter of ['getKey', 'getCertificate', 'getCertificateChain', 'getCreationDate', 'getEntry']) {
        expect(store[getter]('other')).toBeNull();
      }
      expect([store.getKey('root', PASSWORD), store.getCertificateChain('root')]).toEqual([null, null]);
      expect(store.getEntry('root', null)).toBeInstanceOf(TrustedCertificateEntry);
      expect(() => store.getEntry('root', protection)).toThrow(UnsupportedOperationException);
      expect(() => store.getEntry('client', null)).toThrow(/needs a password/);
      expect(() => store.getKey('client', PASSWORD)).toThrow(UnrecoverableKeyException);
      store.deleteEntry('other');
      store.deleteEntry('ROOT');
      expect(store.aliases()).toEqual(['client']);
    }
  });

  test('refuses a bad entry and stays as it was', () => {
    const store = filled();
    const key = privateKey('server');
    expect(() => store.setCertificateEntry('client', certificate('root'))).toThrow(KeyStoreException);
    expect(() => store.setKeyEntry('client', key, PASSWORD, chainOf('client'))).toThrow(/does not match/);
    expect(() => store.setKeyEntry('client', key, PASSWORD, null)).toThrow(IllegalArgumentException);
    expect(() => store.setKeyEntry('client', key, PASSWORD, [])).toThrow(IllegalArgumentException);
    expect(() => store.setKeyEntry('client', new TokenKey(), PASSWORD, chainOf('client'))).toThrow(/cannot be written/);
    expect(() => store.setKeyEntry('client', certificate('root').getPublicKey(), PASSWORD, null)).toThrow(
      KeyStoreException,
    );
    expect(() => store.setKeyEntry('client', Uint8Array.of(1), chainOf('client'))).toThrow(KeyStoreException);
    expect(listing(store, 'own password').client).toBe('client-key client issuer root');
    store.setKeyEntry('root', key, 'own password', [certificate('server')]);
    expect(listing(store, 'own password').root).toBe('server-key server');
  });

  test.each(['', ' a\nb ', '-----BEGIN X-----\\n', '\0é😀\ud800', '__proto__', '# a: b'])(
    'keeps the alias %j',
    (alias) => {
      const store = newStore(type);
      store.setCertificateEntry(alias, certificate('root'));
      expect(reopen(store).aliases()).toEqual([alias.toLowerCase()]);
    },
  );

  test('the async forms give the same, and heed a signal', async () => {
    const store = await KeyStore.openAsync(await filled().storeAsync('own password'), 'own password');
    expect((await store.getKeyAsync('client', 'own password')).equals(privateKey('client'))).toBe(true);
    expect(await store.getKeyAsync('root')).toBeNull();
    const options = { signal: AbortSignal.abort(new Error('stop')) };
    await expect(store.loadAsync(null, null, options)).rejects.toThrow('stop');
    await expect(store.storeAsync(PASSWORD, options)).rejects.toThrow('stop');
    await expect(store.getKeyAsync('client', 'wrong')).rejects.toThrow(UnrecoverableKeyException);
    expect(store.size()).toBe(2);
  });

  test('an empty store opens again', () => {
    const store = KeyStore.getInstance(type);
    store.load(newStore(type).store(PASSWORD), PASSWORD);
    expect(store.size()).toBe(0);
  });
});

test('a store must be of a known type, and loaded', () => {
  expect(KeyStore.getDefaultType()).toBe('pkcs12');
  expect(KeyStore.getInstance('pkcs12').getType()).toBe('pkcs12');
  expect(failure(() => KeyStore.getInstance('JKSS'))).toMatchObject({
    code: 'KEY_STORE',
    message: expect.stringContaining('Did you mean JKS'),
  });
  expect(() => KeyStore.getInstance('JKS').aliases()).toThrow(KeyStoreException);
  expect(() => KeyStore.open('store.p12', PASSWORD)).toThrow(TypeError);
  expect(() => KeyStore.open(fixture('jdk.p12'), [...PASSWORD])).toThrow(/string or null/);
});

test.each([
  ['PKCS12', 'jdk.jks', 'JKS', 'JKS'],
  ['JKS', 'jdk.p12', 'PKCS12', 'PKCS12'],
  ['JCEKS', 'jdk.jks', 'JKS', 'JCEKS'],
])('the type %s loads %s, reports %s and saves %s', (type, file, reported, saved) => {
  const store = KeyStore.getInstance(type);
  store.load(fixture(file), PASSWORD);
  expect([store.getType(), reopen(store).getType()]).toEqual([reported, saved]);
});

test('what only some formats can hold', () => {
  const misordered = ['client', 'root', 'issuer'].map(certificate);
  expect(() => newStore('PKCS12').setKeyEntry('a', privateKey('client'), PASSWORD, misordered)).toThrow(
    KeyStoreException,
  );
  const store = newStore('JKS');
  store.setKeyEntry('a', privateKey('client'), PASSWORD, misordered);
  expect(listing(reopen(store))).toEqual({ a: 'client-key client root issuer' });
  expect(() => store.setKeyEntry('b', aes, PASSWORD, null)).toThrow(/cannot hold a secret key/);
  expect(() => store.setCertificateEntry('x'.repeat(70_000), certificate('root'))).toThrow(KeyStoreException);
  expect(() => store.store(null)).toThrow(IllegalArgumentException);
  expect(() => store.store(PASSWORD, { profile: 'legacy' })).toThrow(KeyStoreException);
  expect(() => newStore('JCEKS').setKeyEntry('b', aes, 'é', null)).toThrow(/ASCII/);
  expect(() => newStore('PKCS12').setKeyEntry('b', new SecretKeySpec(aes.getEncoded(), 'Mine'), '', null)).toThrow(
    /"Mine" has none/,
  );
});

test('an entry keeps its attributes, and takes the protection asked for', () => {
  const store = newStore('PKCS12');
  const chosen = new PasswordProtection(
    PASSWORD,
    'PBEWithHmacSHA512AndAES_128',
    new PBEParameterSpec(new Uint8Array(8), 1234),
  );
  store.setEntry('a', new SecretKeyEntry(aes, [new PKCS12Attribute('1.2.3', '[a, 01:02]')]), chosen);
  const again = reopen(store);
  expect([...again.getEntry('a', protection).getAttributes()].map(String)).toEqual([
    '1.2.840.113549.1.9.20=a',
    expect.stringMatching(/^1.2.840.113549.1.9.21=54:69:6d:65:20:/),
    '1.2.3=[a, 01:02]',
  ]);
  expect(again.getProtection().keys[0].scheme).toEqual({
    algorithm: 'PBEWithHmacSHA512AndAES_128',
    iterations: 1234,
    weakness: null,
  });
});

test('PKCS12Attribute encodes as JDK 17 does', () => {
  expect(toHex(new PKCS12Attribute('1.2.3', '[a, 01:02, 1.2.3, 01]').getEncoded())).toBe(
    '301806022a0331120c0161040201020c05312e322e330c023031',
  );
  expect(() => new PKCS12Attribute('name', 'a')).toThrow(IllegalArgumentException);
});

test('no password shows', () => {
  const own = new PasswordProtection('hunter2');
  expect(inspect(own, { showHidden: true }) + JSON.stringify(own)).not.toContain('hunter2');
  own.destroy();
  expect(() => own.getPassword()).toThrow(IllegalStateException);
});

test('a token needs five methods: it has no file, and its keys cannot be read', async () => {
  const token = new Map();
  const contents = {
    aliases: () => [...token.keys()],
    get: (alias) => token.get(alias),
    set: (alias, { key, chain }) => token.set(alias, { kind: 'private', chain, key: () => ({ run: () => key }) }),
    delete: (alias) => token.delete(alias),
  };
  const pins = [];
  const create = () => ({ load: (_, pin) => ({ run: () => pins.push(pin) && contents }) });
  const store = KeyStore.getInstance(
    'Token',
    new Provider('T', '1', '', [{ type: 'KeyStore', algorithm: 'Token', create }]),
  );
  await store.loadAsync(null, '1234');
  const key = new TokenKey();
  store.setKeyEntry('a', key, null, chainOf('client'));
  expect([pins, [...token.keys()]]).toEqual([['1234'], ['a']]);
  expect(store.getEntry('a').getPrivateKey()).toBe(key);
  expect([store.store(null).length, store.getProtection()]).toEqual([0, null]);
});
