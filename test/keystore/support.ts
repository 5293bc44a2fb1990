import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { KeyStore, Pem, PrivateKey, toHex } from 'jca-ts';

export const PASSWORD = 'changeit';

export const fixturePath = (name) => new URL(`../fixtures/keystore/${name}`, import.meta.url).pathname;
export const fixture = (name) => new Uint8Array(readFileSync(fixturePath(name)));
export const text = (name) => readFileSync(fixturePath(name), 'utf8');

/** The bytes of a fixture's one PEM block, decoded without our reader. */
export const derOf = (name) => new Uint8Array(Buffer.from(text(name).replace(/-----.*-----/g, ''), 'base64'));
export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

export const certificate = (name) => Pem.readCertificates(fixture(`${name}.pem`))[0];
export const privateKey = (name) => Pem.readPrivateKey(fixture(`${name}-key.pem`));
export const chainOf = (name) => [name, 'issuer', 'root'].map(certificate);

const KNOWN = new Map(
  ['root', 'issuer', 'server', 'client', 'server-key', 'client-key'].map((name) => [toHex(derOf(`${name}.pem`)), name]),
);
const nameOf = (bytes) => KNOWN.get(toHex(bytes)) ?? toHex(bytes);

/** Each entry as a line of its key and certificates, with the fixtures' bytes shown by name. */
export function listing(store, password = PASSWORD) {
  return Object.fromEntries(
    store.aliases().map((alias) => {
      const key = store.getKey(alias, password);
      const label = key && !(key instanceof PrivateKey) ? `${key.getAlgorithm()}:` : '';
      const chain = store.getCertificateChain(alias) ?? [store.getCertificate(alias)];
      const parts = [key, ...chain].filter(Boolean).map((part) => nameOf(part.getEncoded()));
      return [alias, label + parts.join(' ')];
    }),
  );
}

export function newStore(type) {
  const store = KeyStore.getInstance(type);
  store.load(null);
  return store;
}

export const reopen = (store, password = PASSWORD, options = {}) =>
  KeyStore.open(store.store(password, options), password);

/** What a call throws. */
export function failure(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('The call succeeded.');
}
