import { equalBytes } from '../../../src/bytes.js';
import type { X509Certificate } from '../../../src/cert/index.js';
import { type KeyStore, SecretKeyEntry } from '../../../src/keystore/index.js';
import { quote } from '../../../src/messages.js';
import type { KeyStoreWriteOptions } from '../../../src/spi/keystore.js';
import { toHex } from '../../../src/text.js';
import type { Context } from '../context.js';
import { CommandError, UsageError } from '../errors.js';
import { readFileIfPresent } from '../io/read-file.js';
import { type FileContent, writeFiles } from '../io/write-file.js';
import { storeJson } from '../json.js';
import { certificatesOf } from './entries.js';
import { loadKeys } from './load.js';
import type { StoreLocation } from './location.js';
import { wrappedLike } from './wrapping.js';

/** A keystore as it was opened. */
export interface Opened {
  readonly location: StoreLocation;
  readonly keys: KeyStore;
  readonly password: string | null;
  /** The file that was read, if there was one. */
  readonly bytes?: Uint8Array;
  /** Where to keep `bytes`, if `keys` is to replace them whole. */
  readonly backupPath?: string;
}

/** Enough of an entry to tell that another process has replaced it. */
function stateOf(keys: KeyStore, alias: string): string {
  if (keys.entryInstanceOf(alias, SecretKeyEntry)) return `secret ${keys.getCreationDate(alias)?.getTime()}`;
  const certificates = certificatesOf(keys, alias).map((certificate) => toHex(certificate.getEncoded()));
  return `${keys.isKeyEntry(alias)} ${certificates}`;
}

/**
 * An open keystore. Questions and key generation can take long, so no lock is held meanwhile. Edits are recorded
 * instead, and if another writer got there first, `save` makes them again on top of that writer's file.
 */
export class Store {
  readonly keys: KeyStore;
  readonly password: string | null;
  /** Undefined for a token. */
  readonly path: string | undefined;
  readonly #context: Context;
  readonly #opened: Opened;
  readonly #edits: ((keys: KeyStore) => void)[] = [];
  /** The state, before any edit, of each alias that an edit touches. */
  readonly #touched = new Map<string, string>();

  constructor(context: Context, opened: Opened) {
    this.#context = context;
    this.#opened = opened;
    this.keys = opened.keys;
    this.password = opened.password;
    this.path = opened.location.path;
  }

  /** The real format, in upper case. */
  get type(): string {
    return this.keys.getType().toUpperCase();
  }

  /** The file as it was read. */
  get bytes(): Uint8Array | undefined {
    return this.#opened.bytes;
  }

  /** True where other tools expect every key under the store's own password. */
  get sharesPassword(): boolean {
    return this.type === 'PKCS12' || this.type === 'PEM';
  }

  /** Fails as keytool does if there is no such entry. */
  requireAlias(alias: string): void {
    if (!this.keys.containsAlias(alias)) throw new CommandError(`Alias <${alias}> does not exist`);
  }

  /** Fails if part of the file is still encrypted, for commands that would otherwise pass over it in silence. */
  requireComplete(): void {
    if (this.keys.getProtection()?.complete === false) {
      throw new CommandError(`Part of ${this.path} cannot be read without its password.`);
    }
  }

  /** An entry's certificates, of which there is at least one. */
  requireCertificates(alias: string): X509Certificate[] {
    this.requireAlias(alias);
    const certificates = certificatesOf(this.keys, alias);
    if (certificates.length === 0) throw new CommandError(`Alias <${alias}> has no certificate`);
    return certificates;
  }

  /** keytool's advice to leave JKS and JCEKS. */
  warnOfFormat(): void {
    if (!/^(JKS|JCEKS)$/.test(this.type) || !this.keys.aliases().some((alias) => this.keys.isKeyEntry(alias))) return;
    const command = `jca-keytool -importkeystore -srckeystore ${this.path} -destkeystore ${this.path} -deststoretype pkcs12`;
    this.#context.terminal.warn(
      `The ${this.type} keystore uses a proprietary format. To migrate to PKCS12, the standard one, run "${command}".`,
    );
  }

  /** Makes a change to the entries under `aliases`. `edit` may run again in `save`, so it must ask nothing. */
  edit(aliases: readonly string[], edit: (keys: KeyStore) => void): void {
    const exact = this.type === 'CASEEXACTJKS' || this.path === undefined;
    const names = aliases.map((alias) => (exact ? alias : alias.toLowerCase()));
    const before = names.map((name) => this.#touched.get(name) ?? stateOf(this.keys, name));
    edit(this.keys);
    for (const [i, name] of names.entries()) this.#touched.set(name, before[i]);
    this.#edits.push(edit);
  }

  /** Writes the edits. Under `-json` it prints the entries that they made or changed, with `extra`. */
  async save(password: string | null = this.password, extra: object = {}): Promise<void> {
    const { options, terminal } = this.#context;
    const { path } = this;
    const { bytes, backupPath } = this.#opened;
    if (path === undefined) {
      this.keys.store(password);
    } else {
      if (options.has('v')) terminal.note(`[Storing ${path}]`);
      const holdsKeys = this.keys.aliases().some((alias) => this.keys.isKeyEntry(alias));
      const files: FileContent[] = [{ path, holdsKeys, content: () => this.#encode(path, password) }];
      if (bytes && backupPath) files.unshift({ path: backupPath, holdsKeys: true, content: () => bytes });
      await writeFiles(files);
      this.warnOfFormat();
    }
    this.reportEdits(extra);
  }

  /** Under `-json`, prints the entries that edits made or changed. */
  reportEdits(extra: object = {}): void {
    if (!this.#context.options.has('json')) return;
    const aliases = [...this.#touched.keys()].filter((alias) => this.keys.containsAlias(alias));
    this.#context.terminal.printJson({ ...storeJson(this.keys, aliases), ...extra });
  }

  /** The edits on top of what the file holds now. */
  #merged(path: string): KeyStore {
    const { bytes, location, backupPath } = this.#opened;
    const current = readFileIfPresent(path);
    if (current && bytes ? equalBytes(current, bytes) : current === bytes) return this.keys;
    const conflict = (what: string): CommandError =>
      new CommandError(`Another process changed ${what} meanwhile, so nothing was written. Run the command again.`);
    if (!current || backupPath) throw conflict(path);
    const keys = loadKeys(location, current, this.password);
    if (keys.getType().toUpperCase() !== this.type) throw conflict(path);
    for (const [alias, state] of this.#touched) if (stateOf(keys, alias) !== state) throw conflict(`alias <${alias}>`);
    for (const edit of this.#edits) edit(keys);
    return keys;
  }

  #encode(path: string, password: string | null): Uint8Array {
    const keys = this.#merged(path);
    const bytes = keys.store(password, this.#writeOptions());
    // The old file is about to go, so the new one must first be seen to open.
    if (keys.size() > 0) {
      const reread = loadKeys(this.#opened.location, bytes, password);
      const count = (store: KeyStore): number => store.aliases().filter((alias) => store.isKeyEntry(alias)).length;
      if (count(reread) !== count(keys)) throw new CommandError(`${path} would lose a key, so it was not written.`);
    }
    return this.bytes && !this.#opened.backupPath ? wrappedLike(this.bytes, bytes) : bytes;
  }

  #writeOptions(): KeyStoreWriteOptions {
    const given = this.#context.options.get('profile');
    if (given === undefined) return {};
    const profile = (['default', 'legacy', 'pbmac1'] as const).find((name) => name === given.toLowerCase());
    if (!profile) throw new UsageError(`-profile takes default, legacy or pbmac1, not ${quote(given)}.`);
    return { profile };
  }
}
