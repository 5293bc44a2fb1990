import { type Bytes, toBytes } from '../bytes.js';
import type { Certificate, X509Certificate } from '../cert/certificate.js';
import type { X509CRL } from '../cert/crl.js';
import type { AsyncOptions } from '../engines/engine.js';
import { IOException, KeyStoreException, UnsupportedOperationException } from '../exceptions.js';
import { Key, PrivateKey, type SecretKey } from '../keys/key.js';
import { checkLimit } from '../limits.js';
import { quote, typeName } from '../messages.js';
import type { ProviderArgument } from '../registry/lookup.js';
import type { Provider, Service } from '../registry/provider.js';
import type { ClassOf } from '../specs/spec.js';
import type {
  KeyStoreContents,
  KeyStoreLoadOptions,
  KeyStoreTask,
  KeyStoreWriteOptions,
  NewEntry,
  StoredEntry,
} from '../spi/keystore.js';
import {
  type Attribute,
  Entry,
  NO_CHAIN,
  PrivateKeyEntry,
  requireInstance,
  SecretKeyEntry,
  TrustedCertificateEntry,
  toChain,
} from './entries.js';
import { PasswordProtection, toPassword } from './password-protection.js';
import type { KeyStoreProtection } from './protection.js';
import { DEFAULT_TYPE, serviceForFile, serviceForType } from './services.js';

type Password = string | null;
type Chain = readonly Certificate[] | null;

async function runAsync<Result>(task: KeyStoreTask<Result> | undefined, options?: AsyncOptions): Promise<Result> {
  options?.signal?.throwIfAborted();
  return (task?.runAsync ? task.runAsync(options?.signal) : (task?.run() ?? null)) as Result;
}

function toAlias(alias: string): string {
  if (typeof alias === 'string') return alias;
  throw new TypeError(`An alias is a string, got ${typeName(alias)}.`);
}

/** Keys and certificates by alias, in a file or on a token. */
export class KeyStore {
  readonly #service: Service<'KeyStore'>;
  readonly #type: string;
  #loaded: KeyStoreContents | undefined;

  private constructor(service: Service<'KeyStore'>, type: string = service.getAlgorithm()) {
    this.#service = service;
    this.#type = type;
  }

  /** A store of one type, to be loaded with `load`. */
  static getInstance(
    type: 'PKCS12' | 'JKS' | 'CaseExactJKS' | 'JCEKS' | 'PEM' | (string & {}),
    provider?: ProviderArgument,
  ): KeyStore {
    return new KeyStore(serviceForType(type, provider), type);
  }

  /** `pkcs12`. */
  static getDefaultType(): string {
    return DEFAULT_TYPE;
  }

  /** Detects a file's format and loads it: Java's `getInstance(file, password)`. */
  static open(bytes: Bytes, password?: Password, options?: KeyStoreLoadOptions): KeyStore {
    const store = new KeyStore(serviceForFile(toBytes(bytes)));
    store.load(bytes, password, options);
    return store;
  }

  /** As `open`, and it keeps the event loop responsive. */
  static async openAsync(
    bytes: Bytes,
    password?: Password,
    options?: KeyStoreLoadOptions & AsyncOptions,
  ): Promise<KeyStore> {
    const store = new KeyStore(serviceForFile(toBytes(bytes)));
    await store.loadAsync(bytes, password, options);
    return store;
  }

  /**
   * Replaces the contents with a file's, or with none for null. A null password skips the integrity check.
   * A failure is an IOException, and leaves the store as it was.
   */
  load(bytes: Bytes | null, password?: Password, options?: KeyStoreLoadOptions): void {
    this.#loaded = this.#loading(bytes, password, options).run();
  }

  /** As `load`, and it keeps the event loop responsive. */
  async loadAsync(
    bytes: Bytes | null,
    password?: Password,
    options?: KeyStoreLoadOptions & AsyncOptions,
  ): Promise<void> {
    this.#loaded = await runAsync(this.#loading(bytes, password, options), options);
  }

  /** The file's bytes; none for a token. As in Java, each key keeps the password that it was set with. */
  store(password: Password, options: KeyStoreWriteOptions = {}): Uint8Array {
    return this.#contents.store?.(toPassword(password), options).run() ?? new Uint8Array(0);
  }

  /** As `store`, and it keeps the event loop responsive. */
  async storeAsync(password: Password, options: KeyStoreWriteOptions & AsyncOptions = {}): Promise<Uint8Array> {
    return (await runAsync(this.#contents.store?.(toPassword(password), options), options)) ?? new Uint8Array(0);
  }

  /** The type as given to `getInstance`, unless the loaded file is of another. */
  getType(): string {
    return this.#loaded?.type ?? this.#type;
  }

  /** The provider of the format. */
  getProvider(): Provider {
    return this.#service.getProvider();
  }

  /** How the file is protected, and what it holds besides entries. Null for a store that has no file. */
  getProtection(): KeyStoreProtection | null {
    return this.#contents.protection?.() ?? null;
  }

  /** Every alias, in the file's order. */
  aliases(): string[] {
    return this.#contents.aliases();
  }

  /** The number of entries. */
  size(): number {
    return this.aliases().length;
  }

  /** True if there is such an entry. */
  containsAlias(alias: string): boolean {
    return !!this.#get(alias);
  }

  /** True for a private or secret key's entry. */
  isKeyEntry(alias: string): boolean {
    return !!this.#get(alias)?.key;
  }

  /** True for the entry of a certificate with no key. */
  isCertificateEntry(alias: string): boolean {
    return this.#get(alias)?.kind === 'certificate';
  }

  /** True if the entry is of this class, such as `PrivateKeyEntry`. It needs no password. */
  entryInstanceOf(alias: string, type: ClassOf<Entry>): boolean {
    const kind = this.#get(alias)?.kind;
    const classes = { private: PrivateKeyEntry, secret: SecretKeyEntry, certificate: TrustedCertificateEntry };
    return !!kind && type === classes[kind];
  }

  /** When the entry was made, or null. Where the file does not say, it is when the file was loaded. */
  getCreationDate(alias: string): Date | null {
    const date = this.#get(alias)?.date;
    return date ? new Date(date) : null;
  }

  /** The entry's attributes. It needs no password. */
  getAttributes(alias: string): Set<Attribute> {
    return new Set(this.#get(alias)?.attributes?.());
  }

  /** The entry's key, or null if it has none. A wrong password is an UnrecoverableKeyException. */
  getKey(alias: string, password?: Password): Key | null {
    return this.#get(alias)?.key?.(toPassword(password)).run() ?? null;
  }

  /** As `getKey`, and it keeps the event loop responsive. */
  async getKeyAsync(alias: string, password?: Password, options?: AsyncOptions): Promise<Key | null> {
    return runAsync(this.#get(alias)?.key?.(toPassword(password)), options);
  }

  /** A certificate entry's certificate, or a private key's own, or null. */
  getCertificate(alias: string): X509Certificate | null {
    return this.#get(alias)?.chain[0] ?? null;
  }

  /** A private key's chain, its own certificate first, or null. */
  getCertificateChain(alias: string): X509Certificate[] | null {
    const entry = this.#get(alias);
    return entry?.key && entry.chain.length ? [...entry.chain] : null;
  }

  /** The first alias for which `getCertificate` gives this certificate, or null. */
  getCertificateAlias(certificate: Certificate): string | null {
    return this.aliases().find((alias) => this.getCertificate(alias)?.equals(certificate)) ?? null;
  }

  /** The certificate entries that are trusted: those marked so, and all of them in a file that holds no key. */
  getTrustAnchors(): X509Certificate[] {
    return this.aliases().flatMap((alias) => {
      const entry = this.#get(alias);
      return entry?.kind === 'certificate' && !entry.untrusted ? entry.chain : [];
    });
  }

  /** The revocation lists that a PKCS#12 or PEM file holds beside its entries. */
  getCRLs(): X509CRL[] {
    return this.#contents.crls?.() ?? [];
  }

  /** The whole entry, or null. A certificate entry takes no protection. */
  getEntry(alias: string, protection?: PasswordProtection | null): Entry | null {
    const entry = this.#get(alias);
    if (!entry) return null;
    const { chain } = entry;
    const attributes = entry.attributes?.();
    const password = protection == null ? null : requireInstance(protection, PasswordProtection).getPassword();
    if (!entry.key) {
      if (password !== null) throw new UnsupportedOperationException('A certificate entry has no password.');
      return new TrustedCertificateEntry(chain[0], attributes);
    }
    const key = entry.key(password).run();
    return key instanceof PrivateKey
      ? new PrivateKeyEntry(key, chain.length ? chain : NO_CHAIN, attributes)
      : new SecretKeyEntry(key as SecretKey, attributes);
  }

  /** Adds or replaces an entry, with its attributes. */
  setEntry(alias: string, entry: Entry | null, protection?: PasswordProtection | null): void {
    const attributes = [...requireInstance(entry, Entry).getAttributes()];
    const rest = {
      attributes,
      protection: protection == null ? null : requireInstance(protection, PasswordProtection),
    };
    if (entry instanceof PrivateKeyEntry) {
      this.#set(alias, entry.getPrivateKey(), entry.getCertificateChain(), rest);
    } else if (entry instanceof SecretKeyEntry) {
      this.#set(alias, entry.getSecretKey(), [], rest);
    } else {
      if (protection?.getPassword() != null) throw new KeyStoreException('A certificate entry has no password.');
      this.#set(
        alias,
        null,
        [requireInstance(entry as TrustedCertificateEntry, TrustedCertificateEntry).getTrustedCertificate()],
        rest,
      );
    }
  }

  /** Adds or replaces a key. A private key needs a chain whose first certificate matches it. */
  setKeyEntry(alias: string, key: Key | null, password: Password, chain?: Chain): void;
  /** Adds or replaces a private key that is already protected, as an EncryptedPrivateKeyInfo. */
  setKeyEntry(alias: string, key: Bytes, chain: Chain): void;
  setKeyEntry(alias: string, key: Key | Bytes | null, third: Password | Chain, chain?: Chain): void {
    if (key instanceof Key) {
      const protection = new PasswordProtection(third as Password);
      this.#set(alias, key, key instanceof PrivateKey ? toChain(chain) : [], { protection });
    } else {
      this.#set(alias, toBytes(key, 'The key').slice(), toChain(third == null ? NO_CHAIN : (third as Chain)));
    }
  }

  /** Adds or replaces a trusted certificate. It cannot replace a key. */
  setCertificateEntry(alias: string, certificate: Certificate | null): void {
    this.setEntry(alias, new TrustedCertificateEntry(certificate));
  }

  /** Removes an entry, if there is one. */
  deleteEntry(alias: string): void {
    this.#contents.delete(toAlias(alias));
  }

  get #contents(): KeyStoreContents {
    if (this.#loaded) return this.#loaded;
    throw new KeyStoreException('The keystore is not loaded. Call load(bytes, password), or load(null) for a new one.');
  }

  #loading(
    bytes: Bytes | null,
    password?: Password,
    options: KeyStoreLoadOptions = {},
  ): KeyStoreTask<KeyStoreContents> {
    const file = bytes === null ? null : toBytes(bytes);
    checkLimit('fileSize', file?.length ?? 0, "The keystore's size in bytes", IOException);
    return this.#service.newInstance().load(file?.slice() ?? null, toPassword(password), options);
  }

  #get(alias: string): StoredEntry | undefined {
    return this.#contents.get(toAlias(alias));
  }

  #set(alias: string, key: NewEntry['key'], chain: X509Certificate[], rest?: Partial<NewEntry>): void {
    if (this.isKeyEntry(alias) && !key) {
      throw new KeyStoreException(`A certificate cannot replace the key ${quote(alias)}. Delete that entry first.`);
    }
    this.#contents.set(alias, { key, chain, attributes: [], protection: null, ...rest });
  }
}
