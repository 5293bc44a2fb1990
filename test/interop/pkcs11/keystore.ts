import { KeyGenerator, KeyPairGenerator, KeyStore, KeyStoreException, SecretKeySpec, Signature } from 'jca-ts';
import { expect, onTestFinished, test, vi } from 'vitest';
import { objectOf } from '../../../providers/pkcs11/keys.js';
import { TokenObject } from '../../../providers/pkcs11/objects.js';
import { certify, generate, install, login } from './softhsm.js';

const subjects = (store, alias) => store.getCertificateChain(alias).map((each) => `${each.getSubjectX500Principal()}`);

/** An emptied token, and a way to count the objects that it stores. */
function start(settings) {
  const provider = install('store', settings);
  const store = login(provider);
  const { token } = objectOf(KeyGenerator.getInstance('AES', provider).generateKey());
  const stored = () => TokenObject.find(token, { CKA_TOKEN: true });
  for (const object of stored()) object.destroy();
  store.load(null, null);
  return { provider, store, count: () => stored().length };
}

function signs(key, certificate) {
  const signature = Signature.getInstance('SHA256withECDSA');
  signature.initSign(key);
  const bytes = signature.sign();
  signature.initVerify(certificate);
  return signature.verify(bytes);
}

export function keystore() {
  test('an entry outlasts a logout, takes a new chain, is renamed, and leaves nothing behind', () => {
    const { provider, store, count } = start();
    const [pair, other, ca] = [generate('EC', 256, provider), generate('EC', 256), generate('EC', 256)];
    const root = certify('CN=root', ca);
    const issue = (name, subject) => [certify(name, subject, root, ca.getPrivate()), root];
    store.setKeyEntry('Clé', pair.getPrivate(), null, [certify('CN=self', pair)]);
    store.setKeyEntry('Clé', store.getKey('Clé'), null, issue('CN=issued', pair));
    store.setKeyEntry('other', other.getPrivate(), null, issue('CN=other', other));
    expect(count()).toBe(5);

    store.setEntry('renamed', store.getEntry('Clé'));
    store.deleteEntry('Clé');
    store.deleteEntry('other');
    expect(count()).toBe(3);
    provider.logout();
    expect(() => signs(pair.getPrivate(), root)).toThrow(/has been logged out/);

    const again = login(provider);
    expect([again.aliases(), subjects(again, 'renamed')]).toEqual([['renamed'], ['CN=issued', 'CN=root']]);
    const key = again.getKey('renamed');
    expect(signs(key, again.getCertificate('renamed'))).toBe(true);
    const { token } = objectOf(key);
    again.deleteEntry('renamed');
    expect(TokenObject.find(token, { CKA_TOKEN: true })).toEqual([]);
    expect(() => signs(key, root)).toThrow(/it was deleted/);
  });

  test('a refused change leaves the token as it was', () => {
    const { provider, store, count } = start();
    const [pair, other] = [generate('EC', 256, provider), generate('Ed25519', 255)];
    const certificate = certify('CN=kept', pair);
    store.setKeyEntry('a', pair.getPrivate(), null, [certificate]);
    const refused = [
      [() => store.setKeyEntry('a', generate('EC', 256, provider).getPrivate(), null, [certificate]), /not belong/],
      [() => store.setKeyEntry('a', generate('EC', 384).getPrivate(), null, [certificate]), /not belong/],
      [
        () => store.setKeyEntry('a', other.getPrivate(), null, [certify('CN=x', other), certify('CN=y', other)]),
        /takes RSA/,
      ],
      [() => store.setKeyEntry('a', new SecretKeySpec(new Uint8Array(5), 'AES'), null), /takes RSA/],
      [() => store.setCertificateEntry('b', certificate), /security officer/],
    ];
    for (const [change, message] of refused) {
      expect(change).toThrow(KeyStoreException);
      expect(change).toThrow(message);
      expect([count(), store.aliases()]).toEqual([2, ['a']]);
    }
    expect(signs(store.getKey('a'), certificate)).toBe(true);

    const file = KeyStore.getInstance('PKCS12');
    file.load(null);
    expect(() => file.setKeyEntry('a', store.getKey('a'), 'changeit', [certificate])).toThrow(KeyStoreException);
  });

  test('a key that another store has put under the alias meanwhile is not destroyed', () => {
    const { provider, store } = start();
    const secret = () => KeyGenerator.getInstance('AES', provider).generateKey();
    login(provider).setKeyEntry('a', secret(), null);
    expect(() => store.setKeyEntry('a', secret(), null)).toThrow(/Another program changed/);
    expect(store.getKey('a').isDestroyed()).toBe(false);
  });

  test('keys that are made as stored objects are listed with no certificate, and repeated labels are told apart', () => {
    const attributes = [{ operation: 'generate', keyType: 'CKK_EC', values: { CKA_TOKEN: true, CKA_LABEL: 'made' } }];
    const { provider, store, count } = start({ attributes });
    const pairs = [generate('EC', 256, provider), generate('EC', 256, provider)];
    store.load(null, null);
    expect(store.aliases()).toEqual(pairs.map(() => expect.stringMatching(/^made\/0x[\da-f]{40}$/)));
    store.setKeyEntry('named', pairs[0].getPrivate(), null, [certify('CN=a', pairs[0])]);
    expect([store.aliases().sort(), store.getCertificateChain('made'), count()]).toEqual([['made', 'named'], null, 5]);
    expect(() => pairs[0].getPrivate().destroy()).toThrow(/deleteEntry/);
    for (const alias of store.aliases()) store.deleteEntry(alias);
    expect(count()).toBe(0);
  });

  test('an aborted generation leaves no stored object', async () => {
    const { provider, count } = start({
      attributes: [{ operation: 'generate', keyType: 'CKK_EC', values: { CKA_TOKEN: true } }],
    });
    const [controller, made] = [new AbortController(), vi.spyOn(TokenObject, 'made')];
    onTestFinished(() => made.mockRestore());
    const pair = KeyPairGenerator.getInstance('EC', provider).generateKeyPairAsync(controller);
    controller.abort();
    await expect(pair).rejects.toMatchObject({ name: 'AbortError' });
    await vi.waitFor(() => expect(made).toHaveBeenCalledTimes(2), 60_000);
    expect(count()).toBe(0);
  });

  test('a logout also ends the login that another provider made on the token since the last one', () => {
    const [first, second] = [install('store'), install('store', { name: 'second' })];
    first.logout();
    const store = login(second);
    first.logout();
    expect(() => store.setKeyEntry('a', new SecretKeySpec(new Uint8Array(16), 'AES'), null)).toThrow(/logged out/);
  });

  test("a chain outlasts the deletion of its issuer's own entry", () => {
    const { store, count } = start();
    const [pair, ca] = [generate('EC', 256), generate('EC', 256)];
    const root = certify('CN=root', ca);
    store.setKeyEntry('ca', ca.getPrivate(), null, [root]);
    store.setKeyEntry('leaf', pair.getPrivate(), null, [certify('CN=leaf', pair, root, ca.getPrivate()), root]);
    store.deleteEntry('ca');
    expect([subjects(store, 'leaf'), count()]).toEqual([['CN=leaf', 'CN=root'], 3]);
  });

  test('a chain picks its issuer by signature among certificates of one name', () => {
    const { store } = start();
    for (const alias of ['a', 'b']) {
      const [pair, ca] = [generate('EC', 256), generate('EC', 256)];
      const root = certify('CN=root', ca);
      const chain = [certify('CN=leaf', pair, root, ca.getPrivate()), root];
      store.setKeyEntry(alias, pair.getPrivate(), null, chain);
      expect(store.getCertificateChain(alias).map((each, i) => each.equals(chain[i]))).toEqual([true, true]);
    }
  });
}
