import {
  type Entry,
  JcaException,
  KeyGenerator,
  KeyStore,
  PasswordProtection,
  PrivateKeyEntry,
  SecretKeyEntry,
  UnrecoverableKeyException,
} from 'jca-ts';
import { attempt, describeChain, warning, weaknesses } from './describe.js';
import type { Conversion, EntryView, Finding, StoreView } from './protocol.js';

/** A loaded keystore, with each of its entries opened or the reason why not. */
export class OpenStore {
  readonly #store: KeyStore;
  readonly #entries = new Map<string, Entry | JcaException>();

  constructor(store: KeyStore, password: string | null) {
    this.#store = store;
    for (const alias of store.aliases()) this.#entries.set(alias, this.#read(alias, password));
  }

  /** The store and all its entries. */
  describe(): StoreView {
    const { integrity, verified, complete, weaknesses = [], warnings = [] } = this.#store.getProtection() ?? {};
    const { size } = this.#entries;
    const findings = [
      ...(complete ? [] : [warning('Incomplete', 'Part of the file stays encrypted without its password.')]),
      ...(integrity && !verified ? [warning('Not checked', 'Without the password, tampering would not show.')] : []),
      ...weaknesses.map((text) => warning('Weak protection', text)),
      ...warnings.map((text) => warning('Note', text)),
    ];
    const parts = [this.#store.getType().toUpperCase(), `${size} ${size === 1 ? 'entry' : 'entries'}`];
    if (verified) parts.push(`integrity checked with ${integrity?.algorithm}`);
    const entries = [...this.#entries.keys()].map((alias) => this.#describeEntry(alias));
    return { summary: parts.join(' · '), findings, entries };
  }

  /** Opens a key that has a password of its own. */
  unlock(alias: string, password: string): EntryView {
    const entry = this.#read(alias, password);
    if (entry instanceof UnrecoverableKeyException) throw new Error('That password does not open this key.');
    this.#entries.set(alias, entry);
    return this.#describeEntry(alias);
  }

  /** Copies the entries to a new store under one password, and says what could not come along. */
  convert(type: 'PKCS12' | 'PEM', password: string): Conversion {
    if (type === 'PKCS12' && !password) throw new Error('Choose a password for the PKCS#12 file.');
    const copy = KeyStore.getInstance(type);
    copy.load(null);
    const trusted = new Set(this.#store.getTrustAnchors());
    const notes: string[] = [];
    for (const [alias, entry] of this.#entries) {
      const isKey = this.#store.isKeyEntry(alias);
      const protection = isKey ? new PasswordProtection(password) : null;
      let problem: string | undefined;
      if (entry instanceof UnrecoverableKeyException) problem = 'Its key is locked.';
      else if (entry instanceof JcaException) problem = entry.message;
      else if (copy.containsAlias(alias)) problem = 'Another alias differs from it only in case.';
      else problem = attempt(() => copy.setEntry(alias, entry, protection) ?? undefined)?.message;
      const certificate = this.#store.getCertificate(alias);
      if (problem) notes.push(`“${alias}” was left out. ${problem}`);
      else if (type === 'PKCS12' && !isKey && certificate && !trusted.has(certificate)) {
        notes.push(`“${alias}” is marked as trusted in the new file.`);
      }
    }
    if (copy.size() === 0) throw new Error(['There is nothing to download.', ...notes].join(' '));
    if (!this.#store.getProtection()?.complete) notes.push('The part that is still encrypted was left out.');
    if (this.#store.getProtection()?.warnings.length) notes.push('What the file holds besides entries was left out.');
    return { bytes: new Uint8Array(copy.store(password)), notes };
  }

  #read(alias: string, password: string | null): Entry | JcaException {
    const protection = this.#store.isKeyEntry(alias) ? new PasswordProtection(password) : null;
    return attempt(() => this.#store.getEntry(alias, protection) as Entry);
  }

  #describeEntry(alias: string): EntryView {
    const store = this.#store;
    const entry = this.#entries.get(alias);
    const isLocked = entry instanceof UnrecoverableKeyException;
    const findings: Finding[] = [];
    if (isLocked) findings.push(warning('Locked', 'This key needs a password before it can be downloaded.'));
    else if (entry instanceof JcaException) findings.push({ level: 'error', label: 'Unreadable', text: entry.message });

    const isPrivate = store.entryInstanceOf(alias, PrivateKeyEntry);
    let kind = isPrivate ? 'Private key' : store.isKeyEntry(alias) ? 'Secret key' : 'Certificate';
    if (entry instanceof SecretKeyEntry) {
      const algorithm = entry.getSecretKey().getAlgorithm();
      kind = algorithm.startsWith('PBE') ? 'Stored password' : `${algorithm} secret key`;
      findings.push(...weaknesses('Weak key', algorithm, () => KeyGenerator.getInstance(algorithm)));
    }
    const certificate = store.getCertificate(alias);
    if (isPrivate && !certificate)
      findings.push(warning('No certificate', 'The file has no certificate for this key.'));
    const chain = store.getCertificateChain(alias) ?? (certificate ? [certificate] : []);
    return { alias, kind, isLocked, chain: describeChain(chain, isPrivate), findings };
  }
}
