import type { Steps } from '../../providers/common/steps.js';
import { fromLatin1 } from '../../providers/pkix/text/decode.js';
import { readCrl } from '../../providers/pkix/x509/crl.js';
import type { X509Certificate } from '../../src/cert/certificate.js';
import type { X509CRL } from '../../src/cert/index.js';
import type { NewEntry, StoredEntry } from '../../src/spi/keystore.js';
import { toUtf8String, utf8 } from '../../src/text.js';
import { type FileEntry, FileStore } from '../file-store.js';
import type { Budget } from '../schemes.js';
import type { Bag, CertificateBag, KeyBag, Labels } from './bag.js';
import { ChainBuilder } from './chains.js';
import { findLeaves } from './leaves.js';

/** An entry with the labels of the bag that stands for it. */
export type BagEntry = FileEntry & Labels;

/** Java makes a key's identifier from the time, and reads the creation date back from it. */
function dateIn(keyId: Uint8Array | undefined): Date | undefined {
  const millis = keyId && /^Time (\d{1,15})$/.exec(toUtf8String(keyId))?.[1];
  return millis ? new Date(Number(millis)) : undefined;
}

/** A store whose file is a list of bags. Every bag ends up in an entry, and is written again with its labels. */
export abstract class BagStore extends FileStore<BagEntry> {
  /** The DER of the file's revocation lists. */
  readonly revocationLists: Uint8Array[] = [];
  /** The labels of certificates that are part of a chain. */
  readonly #linkLabels = new WeakMap<X509Certificate, Labels>();
  /** True if the loaded file has a key, or may have one in a part that is still encrypted. */
  #heldKey = false;
  #lastKeyTime = 0;

  override get(alias: string): StoredEntry | undefined {
    const entry = super.get(alias);
    return entry && { ...entry, untrusted: this.#heldKey && !this.table.get(alias)?.trusted };
  }

  crls(): X509CRL[] {
    return this.revocationLists.map((encoded) => readCrl(encoded));
  }

  /** Makes entries of a file's bags, in their order. */
  *assemble(bags: readonly Bag[], password: string | null, budget: Budget): Steps<void> {
    const certificates = bags.filter((bag) => bag.kind === 'certificate');
    const keys = bags.filter((bag): bag is KeyBag => bag.kind === 'private');
    this.#heldKey = certificates.length < bags.length || !this.facts.complete;
    const builder = new ChainBuilder(certificates);
    const chains = new Map<Bag, CertificateBag[]>();
    for (const [key, leaf] of yield* findLeaves(keys, certificates, password, budget)) {
      chains.set(key, yield* builder.chainOf(leaf));
    }
    const absorbed = this.#absorb(chains, certificates);
    const now = new Date();
    const entries = bags
      .filter((bag) => !absorbed.has(bag))
      .map((bag): BagEntry => {
        if (bag.kind === 'certificate') return { ...bag, chain: [bag.certificate], date: now };
        const links = chains.get(bag) ?? [];
        const chain = links.map(({ certificate }) => certificate);
        return { ...bag, name: bag.name ?? links[0]?.name, chain, date: dateIn(bag.keyId) ?? now };
      });
    this.#addAll(entries);
  }

  /** The name for an issuer in a chain that has none of its own. */
  protected abstract chainName(certificate: X509Certificate): string | undefined;

  /** The bags to write: for each entry its key, its chain, or its certificate. */
  protected bags(): Bag[] {
    const usedIds = new Set<string>();
    return this.table.entries().flatMap(([alias, entry]): Bag[] => {
      const { kind, key, chain, attributes } = entry;
      const name = entry.name?.toLowerCase() === alias ? entry.name : alias;
      if (kind === 'certificate' || !key) return [{ ...entry, kind: 'certificate', name, certificate: chain[0] }];
      let keyId = entry.keyId;
      while (!keyId || usedIds.has(fromLatin1(keyId))) keyId = this.#newKeyId();
      usedIds.add(fromLatin1(keyId));
      const links = chain.map((certificate, i): Bag => {
        const labels = this.#linkLabels.get(certificate);
        return {
          kind: 'certificate',
          certificate,
          attributes: labels?.attributes ?? [],
          name: labels?.name ?? (i === 0 ? name : this.chainName(certificate)),
          keyId: i === 0 ? keyId : undefined,
        };
      });
      return [{ kind, key, name, keyId, attributes }, ...links];
    });
  }

  /** As in Java, a certificate's name keeps its case and a key's does not. */
  protected complete(alias: string, entry: FileEntry, _given: NewEntry): BagEntry {
    if (!entry.key) return { ...entry, name: alias, trusted: true, attributes: [] };
    return { ...entry, name: alias.toLowerCase(), keyId: this.#newKeyId(), attributes: [] };
  }

  /** An identifier as Java makes them, never the same twice. */
  #newKeyId(): Uint8Array {
    this.#lastKeyTime = Math.max(Date.now(), this.#lastKeyTime + 1);
    return utf8(`Time ${this.#lastKeyTime}`);
  }

  /** The bags that chains stand for: their unmarked links, and unmarked copies of those that say nothing more. */
  #absorb(chains: ReadonlyMap<Bag, CertificateBag[]>, certificates: readonly CertificateBag[]): Set<Bag> {
    const absorbed = new Set<Bag>();
    if (chains.size === 0) return absorbed;
    for (const [key, chain] of chains) {
      for (const [i, link] of chain.entries()) {
        if (link.trusted) continue;
        absorbed.add(link);
        // A leaf that is named as its key is follows the alias from now on.
        const follows = i === 0 && (key.name ?? link.name)?.toLowerCase() === link.name?.toLowerCase();
        this.#linkLabels.set(link.certificate, { name: follows ? undefined : link.name, attributes: link.attributes });
      }
    }
    const links = [...new Set([...chains.values()].flat())];
    const linked = new Set(links.map(({ certificate }) => fromLatin1(certificate.getEncoded())));
    for (const bag of certificates) {
      const bare = !bag.trusted && bag.attributes.length === 0;
      if (bare && linked.has(fromLatin1(bag.certificate.getEncoded()))) absorbed.add(bag);
    }
    return absorbed;
  }

  /** Entries with no name are numbered as Java numbers them, keys first, around the names that are in use. */
  #addAll(entries: readonly BagEntry[]): void {
    const names = new Set(entries.map(({ name }) => name?.toLowerCase()));
    const numbers = new Map<BagEntry, string>();
    let number = 0;
    for (const entry of [...entries.filter(({ key }) => key), ...entries.filter(({ key }) => !key)]) {
      if (entry.name !== undefined) continue;
      while (names.has(String(++number)));
      numbers.set(entry, String(number));
    }
    this.fill(
      entries.map((entry) => [numbers.get(entry) ?? entry.name?.toLowerCase() ?? '', entry]),
      ({ key, trusted }) => (key ? 2 : trusted ? 1 : 0),
    );
  }
}
