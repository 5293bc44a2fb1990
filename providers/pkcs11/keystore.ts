import {
  fromHex,
  IOException,
  type Key,
  type KeyStoreContents,
  KeyStoreException,
  type KeyStoreSpi,
  type NewEntry,
  PrivateKey,
  type Provider,
  ProviderException,
  RSAPublicKey,
  Signature,
  type StoredEntry,
  UnrecoverableKeyException,
  type X509Certificate,
} from '../../src/index.js';
import { ck, type Template } from './binding.js';
import { type Inventory, type TokenEntry, takeInventory } from './entries.js';
import { quietly, quoted, returnValueOf } from './errors.js';
import { newId } from './generators.js';
import { certificateTemplate, keyTemplate } from './import.js';
import { keyOf } from './keys.js';
import { TokenObject } from './objects.js';
import type { Slot } from './slot.js';
import type { Token } from './token.js';

/** A token's entries. A change takes effect at once, and makes its new objects before it destroys any old one. */
class TokenStore implements KeyStoreContents {
  readonly #slot: Slot;
  readonly #provider: Provider;
  readonly #token: Token;
  #inventory: Inventory;
  /** The objects that the change under way has made, to be destroyed if it fails. */
  #made: TokenObject[] = [];

  constructor(slot: Slot, provider: Provider, token: Token) {
    this.#slot = slot;
    this.#provider = provider;
    this.#token = token;
    this.#inventory = takeInventory(token);
  }

  aliases(): string[] {
    return [...this.#inventory.entries.keys()];
  }

  get(alias: string): StoredEntry | undefined {
    const entry = this.#inventory.entries.get(alias);
    if (!entry) return undefined;
    const { kind, key, chain } = entry;
    return {
      kind,
      chain: chain.map(({ certificate }) => certificate),
      key: key && (() => ({ run: () => keyOf(key.object) })),
    };
  }

  set(alias: string, { key, chain }: NewEntry): void {
    if (key instanceof Uint8Array) throw new KeyStoreException('A token takes a key itself, not an encrypted one.');
    if (alias === '') throw new KeyStoreException('An alias on a token cannot be empty.');
    this.#change(alias, () => {
      if (!key) return this.#trust(alias, chain[0]);
      if (chain.length) this.#checkPair(key, chain[0]);
      const [leaf, ...issuers] = chain;
      // Another entry's own certificate goes when that entry does, so a chain must not lean on it.
      const known = this.#inventory.certificates.filter(({ id, label }) => !id && !label);
      const kept = issuers.map(
        (issuer) =>
          known.find(({ certificate }) => certificate.equals(issuer))?.object ??
          this.#make(certificateTemplate(issuer)),
      );
      const object = this.#place(alias, key, !!leaf);
      if (leaf) this.#make({ ...certificateTemplate(leaf), CKA_LABEL: alias, CKA_ID: object.bytes('CKA_ID') });
      return [object, ...kept];
    });
  }

  delete(alias: string): void {
    this.#change(alias, () => []);
  }

  /** Replaces an alias's entry with what `write` makes. It returns the older objects that the new entry needs. */
  #change(alias: string, write: () => TokenObject[]): void {
    try {
      const seen = this.#inventory.entries.get(alias);
      this.#inventory = takeInventory(this.#token);
      const old = this.#inventory.entries.get(alias);
      // Deleting a key cannot be undone, so it must be the one that the caller saw.
      if (old?.key && old.key.object !== seen?.key?.object) {
        throw new KeyStoreException(`Another program changed the entry ${quoted(alias)}, so nothing was written.`);
      }
      this.#made = [];
      try {
        const kept = write();
        if (old) this.#remove(old, kept);
        this.#made = [];
      } finally {
        for (const object of this.#made) quietly(() => object.destroy());
        this.#inventory = takeInventory(this.#token);
      }
    } catch (error) {
      throw error instanceof ProviderException ? new KeyStoreException(error.message, error) : error;
    }
  }

  #make(template: Template): TokenObject {
    this.#made.push(TokenObject.create(this.#token, template));
    return this.#made[this.#made.length - 1];
  }

  #trust(alias: string, certificate: X509Certificate): TokenObject[] {
    try {
      return [this.#make({ ...certificateTemplate(certificate), CKA_LABEL: alias, CKA_TRUSTED: true })];
    } catch (error) {
      if (returnValueOf(error) !== 'CKR_ATTRIBUTE_READ_ONLY') throw error;
      throw new KeyStoreException(
        `${this.#token.subject} lets only its security officer mark a certificate as trusted. Keep it in a file.`,
        error,
      );
    }
  }

  /** Makes a key a stored object with an ID. One that is stored already is never copied, since tokens may forbid it. */
  #place(alias: string, key: Key, hasCertificate: boolean): TokenObject {
    const stored = { CKA_TOKEN: true, CKA_LABEL: alias, CKA_ID: newId() };
    const object = this.#slot.own(key);
    if (!object) return this.#make({ ...keyTemplate(this.#slot, key), ...stored });
    if (!object.number('CKA_TOKEN')) {
      this.#made.push(object.copy(stored));
      return this.#made[this.#made.length - 1];
    }
    const hasId = object.bytes('CKA_ID').length > 0;
    if (hasCertificate && !hasId) object.change({ CKA_ID: stored.CKA_ID });
    // An entry takes its alias from its certificate, if it has one.
    if (!hasCertificate) object.change({ CKA_LABEL: alias });
    return object;
  }

  #checkPair(key: Key, certificate: X509Certificate): void {
    const publicKey = certificate.getPublicKey();
    const modulus = (key as { getModulus?(): bigint }).getModulus?.();
    let matches = key instanceof PrivateKey && key.getAlgorithm() === publicKey.getAlgorithm();
    if (publicKey instanceof RSAPublicKey) matches = modulus === publicKey.getModulus();
    else if (matches && key.getAlgorithm() === 'EC' && (key.getFormat() !== null || this.#slot.own(key))) {
      // A token does not show an EC private key's point, so a signature is the only test.
      const signer = Signature.getInstance('SHA256withECDSA', this.#slot.own(key) && this.#provider);
      signer.initSign(key);
      const verifier = Signature.getInstance('SHA256withECDSA');
      verifier.initVerify(publicKey);
      matches = verifier.verify(signer.sign());
    }
    if (!matches) throw new KeyStoreException("The key does not belong to the chain's first certificate.");
  }

  /** Destroys the objects of an entry that nothing else needs. */
  #remove(old: TokenEntry, kept: readonly TokenObject[]): void {
    const others = [...this.#inventory.entries.values()].filter((entry) => entry !== old);
    const needed = new Set([...kept, ...others.flatMap(({ key }) => key?.object ?? [])]);
    const [leaf, ...issuers] = old.chain;
    const { key } = old;
    const first = key && !needed.has(key.object) ? key : leaf;
    // The point of no return: until this succeeds, the change can still be undone.
    if (first && !kept.includes(first.object)) first.object.destroy();
    this.#made = [];
    if (leaf && !kept.includes(leaf.object)) leaf.object.destroy();
    if (
      old.kind === 'private' &&
      key?.id &&
      key.object.isDestroyed &&
      !others.some((each) => each.key?.id === key.id)
    ) {
      const template = { CKA_TOKEN: true, CKA_CLASS: ck('CKO_PUBLIC_KEY'), CKA_ID: fromHex(key.id) };
      for (const object of TokenObject.find(this.#token, template)) object.destroy();
    }
    for (const { chain } of others) for (const { object } of chain) needed.add(object);
    // An issuer with a label was put there for its own sake.
    for (const { object, label, isTrusted } of issuers) {
      if (!needed.has(object) && !label && !isTrusted) object.destroy();
    }
  }
}

/** The keystore type `PKCS11`. */
export function tokenKeyStore(slot: Slot, provider: Provider): KeyStoreSpi {
  return {
    load: (bytes, pin) => ({
      run() {
        if (bytes) throw new IOException('A token is not loaded from a file. Call load(null, pin).');
        try {
          const token = slot.token();
          token.login(pin);
          return new TokenStore(slot, provider, token);
        } catch (error) {
          if (!(error instanceof ProviderException || error instanceof UnrecoverableKeyException)) throw error;
          throw new IOException(error.message, error);
        }
      },
    }),
  };
}
