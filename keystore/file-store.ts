import { readAsn1 } from '../providers/common/asn1-reader.js';
import { runSteps, type Steps, stepsTask } from '../providers/common/steps.js';
import { keysMatch } from '../providers/pkix/keys/matching.js';
import type { X509Certificate } from '../src/cert/certificate.js';
import { JcaException, KeyStoreException } from '../src/exceptions.js';
import { type Key, PrivateKey, SecretKey } from '../src/keys/key.js';
import type { PasswordProtection } from '../src/keystore/password-protection.js';
import type { KeyStoreProtection } from '../src/keystore/protection.js';
import { quote } from '../src/messages.js';
import type {
  KeyStoreContents,
  KeyStoreTask,
  KeyStoreWriteOptions,
  NewEntry,
  StoredEntry,
} from '../src/spi/keystore.js';
import { AliasTable } from './alias-table.js';
import { tolerate } from './errors.js';
import { describeProtection, type FileFacts, newFileFacts } from './protection.js';
import { recoverKey } from './recover-key.js';
import { encryptedKey, KEY_ASN1, type StoredKey } from './stored-key.js';

/** An entry of any file format. */
export interface FileEntry {
  readonly kind: StoredEntry['kind'];
  readonly chain: readonly X509Certificate[];
  readonly date: Date;
  readonly key?: StoredKey;
}

/** The bytes of a key that is to be written to a file. */
function exportKey(key: Key): Uint8Array {
  const format = key instanceof PrivateKey ? 'PKCS#8' : key instanceof SecretKey ? 'RAW' : undefined;
  if (!format) throw new KeyStoreException('A keystore holds a public key only as part of a certificate.');
  const encoded = key.getFormat()?.toUpperCase() === format && key.getEncoded();
  if (encoded) return encoded;
  throw new KeyStoreException(`This ${key} has no ${format} encoding, so it cannot be written to a file.`);
}

/** What the file formats share: the entries, the checks on a new one, and the facts about the file. */
export abstract class FileStore<Entry extends FileEntry> implements KeyStoreContents {
  type: string | undefined;
  /** Filled in by the format's reader. */
  readonly facts: FileFacts = newFileFacts();
  protected readonly table: AliasTable<Entry>;
  readonly #format: string;

  constructor(format: string, caseExact = false) {
    this.#format = format;
    this.table = new AliasTable(caseExact);
  }

  /** Encrypts a key, whose bytes are `encoded`, in the format's way. */
  protected abstract protect(key: Key, encoded: Uint8Array, protection: PasswordProtection | null): Steps<StoredKey>;

  /** Takes a private key that the caller has encrypted. */
  protected adopt(info: Uint8Array): StoredKey {
    return encryptedKey(readAsn1(info, KEY_ASN1));
  }

  /** Adds what the format keeps beyond a FileEntry, or throws if it cannot hold the entry. */
  protected abstract complete(alias: string, entry: FileEntry, given: NewEntry): Entry;

  protected abstract write(password: string | null, options: KeyStoreWriteOptions): Steps<Uint8Array>;

  aliases(): string[] {
    return this.table.entries().map(([alias]) => alias);
  }

  get(alias: string): StoredEntry | undefined {
    const entry = this.table.get(alias);
    if (!entry) return undefined;
    const { kind, chain, date, key } = entry;
    return {
      kind,
      chain,
      date,
      key: key && ((password) => stepsTask(() => recoverKey(key, password, `the key ${quote(alias)}`))),
    };
  }

  set(alias: string, given: NewEntry): void {
    const { key, chain } = given;
    if (key instanceof PrivateKey && tolerate(() => chain[0] && keysMatch(key, chain[0].getPublicKey())) === false) {
      throw new KeyStoreException(
        `The key for ${quote(alias)} does not match the first certificate of its chain, which must be its own.`,
      );
    }
    const kind = !key ? 'certificate' : key instanceof SecretKey ? 'secret' : 'private';
    try {
      const stored = key instanceof Uint8Array ? this.adopt(key) : key ? this.#protect(key, given) : undefined;
      this.table.set(alias, this.complete(alias, { kind, chain, date: new Date(), key: stored }, given));
    } catch (error) {
      if (!(error instanceof JcaException) || error instanceof KeyStoreException) throw error;
      throw new KeyStoreException(`Cannot set ${quote(alias)}. ${error.message}`, error);
    }
  }

  delete(alias: string): void {
    this.table.delete(alias);
  }

  store(password: string | null, options: KeyStoreWriteOptions): KeyStoreTask<Uint8Array> {
    if (!this.facts.complete) {
      throw new KeyStoreException(
        'The keystore was loaded without its password, so part of it is unread and saving would lose that part. Load it with the password.',
      );
    }
    if (this.#format !== 'PKCS12' && (options.profile ?? options.iterations) !== undefined) {
      throw new KeyStoreException(`A profile or an iteration count applies to PKCS12, not to ${this.#format}.`);
    }
    return stepsTask(() => this.write(password, options));
  }

  protection(): KeyStoreProtection {
    const keys = this.table.entries().flatMap(([alias, { key }]) => (key ? [{ alias, key }] : []));
    return describeProtection(this.type ?? this.#format, this.facts, keys);
  }

  /**
   * Takes a file's entries. Of several with one alias the last keeps it, since that is the one that Java shows, unless
   * an earlier one ranks higher. The others get new aliases, with a warning.
   */
  fill(entries: readonly (readonly [string, Entry])[], rank: (entry: Entry) => number = () => 0): void {
    const owners = new Map<string, Entry>();
    for (const [alias, entry] of entries) {
      if (rank(entry) >= rank(owners.get(alias) ?? entry)) owners.set(alias, entry);
    }
    for (const [alias, entry] of owners) this.table.add(alias, entry);
    for (const [alias, entry] of entries) {
      if (owners.get(alias) === entry) continue;
      this.facts.warnings.push(
        `Another entry named ${quote(alias)} is listed as ${quote(this.table.add(alias, entry))}.`,
      );
    }
  }

  #protect(key: Key, { protection }: NewEntry): StoredKey {
    const encoded = exportKey(key);
    try {
      return runSteps(this.protect(key, encoded, protection));
    } finally {
      encoded.fill(0);
    }
  }
}
