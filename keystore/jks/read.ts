import type { Steps } from '../../providers/common/steps.js';
import { equalBytes } from '../../src/bytes.js';
import type { KeyStoreLoadOptions } from '../../src/spi/keystore.js';
import { damaged, trailingBytes } from '../errors.js';
import type { FileEntry } from '../file-store.js';
import { failedCheck, tryKey } from '../recover-key.js';
import { applyPolicy } from '../schemes.js';
import { DataReader } from './data-stream.js';
import { DIGEST_LENGTH, jksSpellings } from './key-protector.js';
import { INTEGRITY, readEntries, trailerOf } from './layout.js';
import { JksStore, type JksType } from './store.js';

/** Loads a JKS or JCEKS file as a store of the given type. Keys stay encrypted. */
export function* readJks(
  type: JksType,
  bytes: Uint8Array,
  password: string | null,
  { integrityPassword = password }: KeyStoreLoadOptions,
): Steps<JksStore> {
  const store = new JksStore(type);
  const { facts } = store;
  const input = new DataReader(bytes, damaged);
  const entries: [string, FileEntry][] = [];
  for (const entry of readEntries(input)) {
    entries.push(entry);
    yield;
  }
  store.fill(entries);
  const body = input.since(0);
  const trailer = input.bytes(DIGEST_LENGTH);
  const trailing = input.remaining;
  facts.integrity = INTEGRITY;
  if (integrityPassword !== null) {
    applyPolicy(INTEGRITY);
    facts.verified = jksSpellings(integrityPassword).some((spelling) => equalBytes(trailerOf(spelling, body), trailer));
    if (!facts.verified) {
      const key = entries.find(([, entry]) => entry.key)?.[1].key;
      // A line end after a sound file is common. More suggests that an altered count ended the entries early.
      if (trailing > 2 && (!key || (yield* tryKey(key, integrityPassword)))) {
        throw damaged('it has bytes after its last entry, and fails its integrity check with this password');
      }
      throw yield* failedCheck(key, integrityPassword);
    }
  }
  if (trailing) facts.warnings.push(trailingBytes(trailing));
  return store;
}
