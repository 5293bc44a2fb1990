// How a token's objects form keystore entries, by the rules of Java's PKCS#11 Reference Guide.
import { CertificateException, CertificateFactory, toHex, type X509Certificate } from '../../src/index.js';
import { ck } from './binding.js';
import { quietly } from './errors.js';
import { TokenObject } from './objects.js';
import type { Token } from './token.js';

/** An object, with what identifies it. */
export interface Item {
  readonly object: TokenObject;
  readonly label: string;
  /** CKA_ID, in hex. */
  readonly id: string;
}

/** A certificate object. */
interface CertificateItem extends Item {
  readonly certificate: X509Certificate;
  readonly isTrusted: boolean;
}

/** The objects of one entry. */
export interface TokenEntry {
  readonly kind: 'private' | 'secret' | 'certificate';
  readonly key?: Item;
  readonly chain: readonly CertificateItem[];
}

/** What a token holds. */
export interface Inventory {
  readonly entries: ReadonlyMap<string, TokenEntry>;
  readonly certificates: readonly CertificateItem[];
}

const order = (a: string, b: string): number => (a < b ? -1 : +(a > b));

/** The stored objects of one class, in an order that does not depend on the token's. */
function itemsOf(token: Token, objectClass: string): Item[] {
  return TokenObject.find(token, { CKA_TOKEN: true, CKA_CLASS: ck(objectClass) })
    .map((object) => ({
      object,
      label: new TextDecoder().decode(object.bytes('CKA_LABEL')),
      id: toHex(object.bytes('CKA_ID')),
    }))
    .sort((a, b) => order(a.id, b.id) || order(a.label, b.label));
}

function certificatesOf(token: Token): CertificateItem[] {
  const factory = CertificateFactory.getInstance('X.509');
  return itemsOf(token, 'CKO_CERTIFICATE').flatMap((item) => {
    try {
      const certificate = factory.generateCertificate(item.object.bytes('CKA_VALUE'));
      return { ...item, certificate, isTrusted: !!item.object.number('CKA_TRUSTED') };
    } catch (error) {
      // A token may hold other kinds of certificate, which must not hide its keys.
      if (error instanceof CertificateException) return [];
      throw error;
    }
  });
}

/** A token keeps no order among its certificates, so a chain is found by name, and by signature among namesakes. */
function chainOf(leaf: CertificateItem, all: readonly CertificateItem[]): CertificateItem[] {
  const chain = [leaf];
  for (;;) {
    const { certificate: last } = chain[chain.length - 1];
    const named = all.filter(({ certificate }) =>
      certificate.getSubjectX500Principal().equals(last.getIssuerX500Principal()),
    );
    const signed = ({ certificate }: CertificateItem): boolean =>
      quietly(() => last.verify(certificate.getPublicKey()) ?? true) === true;
    const issuers = named.length > 1 ? named.filter(signed) : named;
    if (
      issuers.length === 0 ||
      issuers.some(({ certificate }) => chain.some((c) => c.certificate.equals(certificate)))
    ) {
      return chain;
    }
    chain.push(issuers[0]);
  }
}

/** Gives each entry its label as its alias. Where labels repeat, each gets its issuer and serial number, or its ID. */
function byAlias(entries: readonly TokenEntry[]): Map<string, TokenEntry> {
  const labelOf = ({ chain, key }: TokenEntry): string => chain[0]?.label || key?.label || `0x${(key ?? chain[0]).id}`;
  const counts = new Map<string, number>();
  for (const label of entries.map(labelOf)) counts.set(label, (counts.get(label) ?? 0) + 1);
  const named = new Map<string, TokenEntry>();
  for (const entry of entries) {
    const [label, certificate] = [labelOf(entry), entry.chain[0]?.certificate];
    const detail = certificate
      ? `${certificate.getIssuerX500Principal().getName('CANONICAL')}/${certificate.getSerialNumber()}`
      : `0x${entry.key?.id}`;
    const stem = counts.get(label) === 1 ? label : `${label}/${detail}`;
    let alias = stem;
    for (let n = 2; named.has(alias); n++) alias = `${stem}/${n}`;
    named.set(alias, entry);
  }
  return named;
}

/** Reads the token's entries. */
export function takeInventory(token: Token): Inventory {
  const certificates = certificatesOf(token);
  const pairs = itemsOf(token, 'CKO_PRIVATE_KEY').flatMap((key): TokenEntry[] => {
    const leaves = certificates.filter(({ id }) => id !== '' && id === key.id);
    const chains = leaves.length ? leaves.map((leaf) => chainOf(leaf, certificates)) : [[]];
    return chains.map((chain) => ({ kind: 'private', key, chain }));
  });
  const secrets = itemsOf(token, 'CKO_SECRET_KEY').map((key): TokenEntry => ({ kind: 'secret', key, chain: [] }));
  const trusted = certificates
    .filter((item) => item.isTrusted && !pairs.some(({ chain }) => chain[0] === item))
    .map((item): TokenEntry => ({ kind: 'certificate', chain: [item] }));
  // Some libraries list a token that has gone as an empty one.
  token.requireLive();
  return { entries: byAlias([...pairs, ...secrets, ...trusted]), certificates };
}
