import type { Steps } from '../../providers/common/steps.js';
import { concatBytes } from '../../src/bytes.js';
import { IllegalArgumentException, KeyStoreException } from '../../src/exceptions.js';
import { type Key, PrivateKey } from '../../src/keys/key.js';
import type { PasswordProtection } from '../../src/keystore/password-protection.js';
import { MAGIC } from '../detect.js';
import { type FileEntry, FileStore } from '../file-store.js';
import { jceksScheme, sealKey } from '../jceks/sealed-key.js';
import { applyPolicy } from '../schemes.js';
import { encryptKey, type StoredKey } from '../stored-key.js';
import { utf } from './data-stream.js';
import { protectJksKey, readProtectedKey } from './key-protector.js';
import { encodeEntry, encodeHeader, INTEGRITY, trailerOf } from './layout.js';

/** The types that share the JKS layout. */
export type JksType = 'JKS' | 'CaseExactJKS' | 'JCEKS';

/** The contents of a JKS or JCEKS file. */
export class JksStore extends FileStore<FileEntry> {
  readonly #isJceks: boolean;

  constructor(type: JksType) {
    super(type, type === 'CaseExactJKS');
    this.#isJceks = type === 'JCEKS';
  }

  protected *protect(key: Key, encoded: Uint8Array, protection: PasswordProtection | null): Steps<StoredKey> {
    const isPrivate = key instanceof PrivateKey;
    if (!isPrivate && !this.#isJceks) throw new KeyStoreException('JKS cannot hold a secret key. Use PKCS12 or JCEKS.');
    const password = protection?.getPassword();
    if (password == null) throw new KeyStoreException('A key in a JKS or JCEKS store needs a password.');
    if (protection?.getProtectionAlgorithm()) {
      throw new KeyStoreException('JKS and JCEKS have no choice of protection algorithm. Use PKCS12.');
    }
    if (!this.#isJceks) return protectJksKey(encoded, password);
    return yield* isPrivate
      ? encryptKey(encoded, jceksScheme(password), password)
      : sealKey(key.getAlgorithm(), encoded, password);
  }

  protected override adopt(info: Uint8Array): StoredKey {
    return readProtectedKey(info);
  }

  protected complete(alias: string, entry: FileEntry): FileEntry {
    // An alias that is too long is refused now, so that it cannot block the save.
    utf(this.table.fold(alias));
    return entry;
  }

  protected *write(password: string | null): Steps<Uint8Array> {
    if (password === null)
      throw new IllegalArgumentException('A JKS or JCEKS store needs a password, which may be empty.');
    applyPolicy(INTEGRITY);
    const entries = this.table.entries();
    const parts = [encodeHeader(this.#isJceks ? MAGIC.JCEKS : MAGIC.JKS, entries.length)];
    for (const [alias, entry] of entries) {
      parts.push(encodeEntry(alias, entry));
      yield;
    }
    const body = concatBytes(parts);
    // As in Java, the JCEKS type saves a JKS file as JCEKS.
    if (this.#isJceks) this.type = undefined;
    return concatBytes([body, trailerOf(password, body)]);
  }
}
