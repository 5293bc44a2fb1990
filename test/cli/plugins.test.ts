import { generateKeyPairSync, sign } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import * as core from 'jca-ts';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { failure, inEmptyFolder, jca } from './harness.js';

inEmptyFolder();
beforeEach(() => void vi.stubGlobal('core', core));
afterEach(() => void vi.unstubAllGlobals());

test.each([
  ['a provider', "export default new core.Provider('P', '1', 'fixed')", 'fixed'],
  ['a class', "export default class extends core.Provider { constructor(x) { super('P', '1', x) } }", 'argument'],
  ['a function', "export default async (x) => new core.Provider('P', '1', x)", 'argument'],
])('a plugin may export %s', async (_, source, info) => {
  writeFileSync('plugin.mjs', source);
  await jca('-showinfo -tls -addprovider plugin.mjs -providerarg argument');
  expect(core.Security.getProvider('P').getInfo()).toBe(info);
});

test.each([
  ['export default 5', 'Its default export must be a Provider'],
  ["throw new Error('no licence')", 'cannot be loaded: no licence'],
  ['export default { getServices() {} }', 'another copy of jca-ts'],
  ["export default new core.Provider('Noble', '1', '')", 'as another provider is'],
])('the plugin `%s` is refused', async (source, message) => {
  writeFileSync('plugin.mjs', source);
  expect(await failure('-list -providerclass ./plugin.mjs')).toContain(message);
  expect(await failure('-list -providerclass ./absent.mjs')).toContain('does not exist');
});

/** A token in memory, whose private keys cannot be read. */
function tokenProvider() {
  const handles = new WeakMap();
  const entries = new Map();
  class TokenKey extends core.PrivateKey {
    getAlgorithm = () => 'EC';
    getFormat = () => null;
    getEncoded = () => null;
  }
  function generate() {
    const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
    const key = new TokenKey();
    handles.set(key, privateKey);
    const spec = new core.X509EncodedKeySpec(publicKey.export({ type: 'spki', format: 'der' }));
    return new core.KeyPair(core.KeyFactory.getInstance('EC').generatePublic(spec), key);
  }
  function signing({ key }) {
    const run = (message) => new Uint8Array(sign('sha256', message, handles.get(key)));
    return handles.has(key) ? { run } : undefined;
  }
  const contents = {
    aliases: () => [...entries.keys()],
    get: (alias) => entries.get(alias),
    set: (alias, { key, chain }) => entries.set(alias, { kind: 'private', chain, key: () => ({ run: () => key }) }),
    delete: (alias) => entries.delete(alias),
  };
  function logIn(pin) {
    if (pin !== '1234') throw new core.IOException('The PIN is wrong.');
    return contents;
  }
  return new core.Provider('Token', '1', '', [
    { type: 'KeyStore', algorithm: 'PKCS11', create: () => ({ load: (_, pin) => ({ run: () => logIn(pin) }) }) },
    { type: 'KeyPairGenerator', algorithm: 'EC', create: () => ({ init: () => ({ run: generate }) }) },
    {
      type: 'Signature',
      algorithm: 'SHA256withECDSA',
      oids: ['1.2.840.10045.4.3.2'],
      create: () => ({ initSign: signing, initVerify() {} }),
    },
  ]);
}

test('a token makes its own keys, which sign but never leave it', async () => {
  core.Security.addProvider(tokenProvider());
  const token = '-keystore NONE -storetype PKCS11 -storepass 1234 -alias Key';
  await jca(`-genkeypair ${token} -keyalg EC -groupname secp256r1 -dname CN=token`);
  expect((await jca(`-list ${token}`)).stdout).toMatch(/^Key, PrivateKeyEntry, \n/);

  await jca('-genkeypair @ca.p12 -keyalg EC -dname CN=ca -ext bc');
  await jca(`-certreq ${token} -file request.pem`);
  await jca('-gencert @ca.p12 -infile request.pem -outfile reply.pem -rfc');
  const input = readFileSync('reply.pem', 'utf8') + (await jca('-exportcert @ca.p12 -rfc')).stdout;
  await jca(`-importcert ${token} -noprompt`, { input });
  expect((await jca(`-list -v ${token}`)).stdout).toContain('Certificate chain length: 2');

  expect(await failure(`-exportpem ${token}`)).toContain('cannot leave its token');
  expect(await failure('-list -keystore NONE -storetype PKCS11', { input: '4321\n' })).toContain('The PIN is wrong.');
});
