import type { X509Certificate } from '../src/cert/certificate.js';
import { KeyStoreException } from '../src/exceptions.js';
import { PrivateKeyEntry, requireInstance } from '../src/keystore/entries.js';
import { KeyStore } from '../src/keystore/key-store.js';
import { quote } from '../src/messages.js';
import { Pem } from './pem/helpers.js';

/** PEM text for `node:tls`, `node:https` and their kin. A member is absent if the store has nothing for it. */
export interface TlsOptions {
  /** The private key, not encrypted. */
  key?: string;
  /** The key's chain. */
  cert?: string;
  /** The trusted certificates. Without it, Node trusts its built-in roots. */
  ca?: string[];
}

/** What `toTlsOptions` takes from where. */
export interface TlsSelection {
  /** The key to use. Needed only if the store has several. */
  alias?: string;
  /** The source of `ca`, in place of the store itself. As in Java, the certificates of its keys count too. */
  trustStore?: KeyStore;
}

function keyAliases(store: KeyStore): string[] {
  if (requireInstance(store, KeyStore).getProtection()?.complete === false) {
    throw new KeyStoreException('Part of the keystore is still encrypted. Load it with its password.');
  }
  return store.aliases().filter((alias) => store.entryInstanceOf(alias, PrivateKeyEntry));
}

function identityOf(store: KeyStore, password: string | null, wanted: string | undefined): TlsOptions {
  const aliases = keyAliases(store);
  const alias = wanted ?? aliases[0];
  if (alias === undefined) return {};
  if (wanted === undefined ? aliases.length > 1 : !store.entryInstanceOf(wanted, PrivateKeyEntry)) {
    const problem =
      wanted === undefined ? 'several private keys, so name one as alias' : `no private key ${quote(wanted)}`;
    throw new KeyStoreException(
      `The keystore has ${problem}. It has: ${aliases.slice(0, 10).map(quote).join(', ') || 'none'}.`,
    );
  }
  const chain = store.getCertificateChain(alias);
  if (!chain) throw new KeyStoreException(`The key ${quote(alias)} has no certificate, which TLS needs.`);
  return { key: Pem.writePrivateKey(store.getKey(alias, password)), cert: Pem.writeCertificates(chain) };
}

function anchorsOf(trustStore: KeyStore): X509Certificate[] {
  const own = keyAliases(trustStore).flatMap((alias) => trustStore.getCertificate(alias) ?? []);
  const anchors = [...trustStore.getTrustAnchors(), ...own];
  // Leaving `ca` out would have Node trust every public CA instead.
  if (anchors.length === 0) throw new KeyStoreException('The trust store has no trusted certificate.');
  return anchors;
}

/** Turns a store into `{ key, cert, ca }` for `node:tls`. The password is the key's. */
export function toTlsOptions(
  store: KeyStore,
  password: string | null = null,
  { alias, trustStore }: TlsSelection = {},
): TlsOptions {
  const options = identityOf(store, password, alias);
  const anchors = trustStore ? anchorsOf(trustStore) : store.getTrustAnchors();
  if (anchors.length > 0) options.ca = anchors.map((anchor) => Pem.writeCertificates(anchor));
  else if (!options.key) throw new KeyStoreException('The keystore has no private key and no trusted certificate.');
  return options;
}
