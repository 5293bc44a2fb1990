import type { X509Certificate } from '../cert/certificate.js';
import type { X509CRL } from '../cert/crl.js';
import type { Key } from '../keys/key.js';
import type { Attribute } from '../keystore/entries.js';
import type { PasswordProtection } from '../keystore/password-protection.js';
import type { KeyStoreProtection } from '../keystore/protection.js';
import type { Task } from './operation.js';

/** Keystore work. The async forms use `runAsync` where there is one. */
export type KeyStoreTask<Result> = Task<Result> & { run(): Result };

/** How to read a keystore file. */
export interface KeyStoreLoadOptions {
  /** The password of the integrity check, where it is not the store's. Null skips the check. */
  integrityPassword?: string | null;
}

/** How to write a PKCS#12 file. Other formats have no choice to make, and refuse these. */
export interface KeyStoreWriteOptions {
  /** Protects the whole file anew, keys included. Without it, a loaded file keeps its algorithms. */
  profile?: 'default' | 'legacy' | 'pbmac1';
  /** Replaces the profile's iteration counts. */
  iterations?: number;
}

/** One entry, as far as it shows without a password. */
export interface StoredEntry {
  readonly kind: 'private' | 'secret' | 'certificate';
  /** A private key's chain, leaf first and perhaps empty, or a certificate entry's one certificate. */
  readonly chain: readonly X509Certificate[];
  readonly date?: Date;
  /** True for a certificate entry that is no trust anchor. */
  readonly untrusted?: boolean;
  attributes?(): Attribute[];
  /** Recovers a key entry's key, whose bytes need not be readable. A wrong password is an UnrecoverableKeyException. */
  key?(password: string | null): KeyStoreTask<Key>;
}

/** An entry to be set. The engine has checked the types. */
export interface NewEntry {
  /** Null for a certificate entry. Bytes are a private key that is already protected in the store's own way. */
  readonly key: Key | Uint8Array | null;
  readonly chain: readonly X509Certificate[];
  readonly attributes: readonly Attribute[];
  readonly protection: PasswordProtection | null;
}

/** A loaded store. Aliases come as the caller gave them. A change may take effect at once, or wait for `store`. */
export interface KeyStoreContents {
  /** The real format, where it is not the service's own. */
  readonly type?: string;
  aliases(): string[];
  get(alias: string): StoredEntry | undefined;
  /** Adds or replaces an entry, or throws KeyStoreException and changes nothing. */
  set(alias: string, entry: NewEntry): void;
  delete(alias: string): void;
  /** Encodes the file. A store that has none leaves this out. */
  store?(password: string | null, options: KeyStoreWriteOptions): KeyStoreTask<Uint8Array>;
  crls?(): X509CRL[];
  protection?(): KeyStoreProtection;
}

/** One keystore format, or a kind of token. */
export interface KeyStoreSpi {
  /** True if the bytes look like this format, for `KeyStore.open`. */
  recognizes?(bytes: Uint8Array): boolean;
  /** Null bytes ask for a new store, or for the token, whose PIN is the password. The task may keep the bytes. */
  load(bytes: Uint8Array | null, password: string | null, options: KeyStoreLoadOptions): KeyStoreTask<KeyStoreContents>;
}
