import { Tag } from '../../providers/common/asn1-reader.js';
import * as der from '../../providers/common/asn1-writer.js';
import { type MacScheme, newMacScheme } from '../../providers/common/pbe/mac-scheme.js';
import { newScheme, type PbeScheme } from '../../providers/common/pbe/scheme.js';
import type { Steps } from '../../providers/common/steps.js';
import { groupBy } from '../../providers/pkix/group.js';
import type { X509Certificate } from '../../src/cert/certificate.js';
import { KeyStoreException } from '../../src/exceptions.js';
import { type Key, PrivateKey } from '../../src/keys/key.js';
import type { PasswordProtection } from '../../src/keystore/password-protection.js';
import { quote } from '../../src/messages.js';
import type { KeyStoreWriteOptions, NewEntry, StoredEntry } from '../../src/spi/keystore.js';
import type { KeyBag } from '../bags/bag.js';
import { type BagEntry, BagStore } from '../bags/bag-store.js';
import { notAnEntry, tolerate } from '../errors.js';
import type { FileEntry } from '../file-store.js';
import { applyPolicy, encrypt } from '../schemes.js';
import { encryptKey, type StoredKey } from '../stored-key.js';
import { PKCS12Attribute } from './attribute.js';
import { encodeBag, type OtherBag } from './bags.js';
import { encodeLabels, toRawAttributes } from './labels.js';
import { encodeParts, encodePfx, type Part } from './pfx.js';
import { type Profile, profileOf, renewed, schemeFor } from './profiles.js';
import { encodeSecretKey, secretKeyIn } from './secret-key.js';

/** The file records no chains, so one that cannot be rebuilt by issuer would come back changed. */
function checkOrder(alias: string, chain: readonly X509Certificate[]): void {
  for (let i = 1; i < chain.length; i++) {
    const linked = tolerate(() => chain[i - 1].getIssuerX500Principal().equals(chain[i].getSubjectX500Principal()));
    if (linked === false || chain.slice(0, i).some((earlier) => earlier.equals(chain[i]))) {
      throw new KeyStoreException(
        `The chain for ${quote(alias)} is not valid at certificate ${i + 1}: each must be the issuer of the one before, and appear once.`,
      );
    }
  }
}

/** The key as it is to be written: encrypted if it was not, and encrypted anew if a profile was asked for. */
function* keyToWrite(
  { key, name }: KeyBag,
  password: string | null,
  profile: Profile,
  anew: boolean,
): Steps<StoredKey> {
  const old = key.scheme();
  if (old && !anew) return key;
  const scheme = profile.cipher();
  const plain = yield* key.open(password);
  if (!plain) {
    if (old?.name === scheme.name && old.iterations === scheme.iterations) return key;
    throw new KeyStoreException(
      `The key ${quote(name)} has a password of its own, so the profile cannot be applied to it. Set it again with the store's password.`,
    );
  }
  try {
    return yield* encryptKey(plain, scheme, password, key.decode);
  } finally {
    plain.fill(0);
  }
}

/** The contents of a PKCS#12 file. */
export class Pkcs12Store extends BagStore {
  /** The loaded file's MAC, which a save keeps. */
  macScheme: MacScheme | undefined;
  /** The loaded file's encryption of certificates, which a save keeps. */
  contentScheme: PbeScheme | undefined;
  /** True if the loaded file's certificates need no password. Programs rely on that, so a save keeps it. */
  clearCertificates = false;
  #others: readonly OtherBag[] = [];

  constructor() {
    super('PKCS12');
  }

  /** Takes the bags that are no entries, to write them again. */
  keep(others: readonly OtherBag[]): void {
    this.#others = others;
    for (const { crl } of others) if (crl) this.revocationLists.push(crl);
    const kinds = groupBy(others, ({ crl, type }) => [crl ? 'a revocation list' : `a bag of type ${type}`]);
    for (const [what, { length }] of kinds) this.facts.warnings.push(notAnEntry(length, what));
  }

  override get(alias: string): StoredEntry | undefined {
    const [entry, labels] = [super.get(alias), this.table.get(alias)];
    if (!entry || !labels) return undefined;
    const attributes = (): PKCS12Attribute[] =>
      encodeLabels({ ...labels, name: labels.name ?? alias }).map((encoded) => new PKCS12Attribute(encoded));
    return { ...entry, attributes };
  }

  protected *protect(key: Key, encoded: Uint8Array, protection: PasswordProtection | null): Steps<StoredKey> {
    if (!protection) throw new KeyStoreException('A key entry needs a PasswordProtection.');
    const [scheme, password] = [schemeFor(protection), protection.getPassword()];
    if (key instanceof PrivateKey) return yield* encryptKey(encoded, scheme, password);
    return yield* encryptKey(encodeSecretKey(key, encoded), scheme, password, secretKeyIn);
  }

  protected override complete(alias: string, entry: FileEntry, given: NewEntry): BagEntry {
    checkOrder(alias, entry.chain);
    return { ...super.complete(alias, entry, given), attributes: toRawAttributes(given.attributes) };
  }

  protected chainName(certificate: X509Certificate): string | undefined {
    return tolerate(() => certificate.getSubjectX500Principal().getName());
  }

  /** Keys first and then one block of everything else, as Java writes it. */
  protected *write(password: string | null, options: KeyStoreWriteOptions): Steps<Uint8Array> {
    const profile = profileOf(options);
    const anew = (options.profile ?? options.iterations) !== undefined;
    const keys: Uint8Array[] = [];
    const rest: Uint8Array[] = [];
    for (const bag of this.bags()) {
      if (bag.kind === 'certificate') rest.push(encodeBag(bag));
      else keys.push(encodeBag({ ...bag, key: yield* keyToWrite(bag, password, profile, anew) }));
      yield;
    }
    for (const { encoded } of this.#others) rest.push(encoded);

    const parts: Part[] = keys.length ? [{ data: der.constructed(Tag.SEQUENCE, keys) }] : [];
    const data = der.constructed(Tag.SEQUENCE, rest);
    if (rest.length && (anew || !this.clearCertificates)) {
      const scheme = !anew && this.contentScheme ? renewed(this.contentScheme, newScheme) : profile.cipher();
      parts.push({ data: yield* encrypt(scheme, password, data), algorithm: scheme.encoded });
    } else if (rest.length || !keys.length) {
      parts.push({ data });
    }
    const content = encodeParts(parts);

    if (!anew && !password && this.facts.loaded && !this.facts.integrity) return encodePfx(content, undefined);
    const mac = !anew && this.macScheme ? renewed(this.macScheme, newMacScheme) : profile.mac();
    applyPolicy(mac);
    return encodePfx(content, mac.encode(yield* mac.compute(password ?? '', content)));
  }
}
