import { CertificateRevocationList } from 'pkijs';
import { EMPTY } from '../../../src/bytes.js';
import { type Certificate, X509Certificate } from '../../../src/cert/certificate.js';
import { X509CRL, type X509CRLEntry } from '../../../src/cert/crl.js';
import type { Extension } from '../../../src/cert/extension.js';
import type { Principal } from '../../../src/cert/principal.js';
import { CRLException, IllegalArgumentException } from '../../../src/exceptions.js';
import { checkLimit } from '../../../src/limits.js';
import { escapeControls, typeName } from '../../../src/messages.js';
import { readAsn1, Tag } from '../../common/asn1-reader.js';
import { sequence } from '../../common/asn1-writer.js';
import { type AnyClass, toExtensions, withExtensions } from '../extensions/list.js';
import { displayName, readName, sameName } from '../names/x500-principal.js';
import { fieldsOf, type Outline, outline, SEQUENCE } from '../outline.js';
import { readStructure, requireFields } from '../structure.js';
import { CRL_SOURCE, CrlEntries } from './crl-entries.js';
import { checkedTime, showTime } from './fields.js';
import { ENVELOPE, type Envelope, readEnvelope, withSignature } from './signed.js';

/** A list's signed bytes, its entries, and the list without them, which is small enough for pkijs. */
function split(der: Uint8Array): { body: Uint8Array; entries: Uint8Array; rest: Uint8Array } {
  const whole = outline(der);
  const parts = fieldsOf(whole, 4);
  const fields = fieldsOf(parts[0], 8);
  const isWhole = [whole, ...parts, ...fields].every((part) => part.whole) && whole.encoded.length === der.length;
  if (!isWhole || whole.tag !== SEQUENCE || parts[0]?.tag !== SEQUENCE) {
    throw new CRLException('The revocation list is malformed: it is cut short, or is not ASN.1.');
  }
  // RFC 5280 5.1: the entries are the third SEQUENCE, and only the extensions follow them.
  const list = fields.filter(({ tag }) => tag === SEQUENCE)[2];
  const entries = list === fields.at(fields.at(-1)?.tag === SEQUENCE ? -1 : -2) ? list : undefined;
  const bytesOf = (some: Outline[]): Uint8Array[] => some.map(({ encoded }) => encoded);
  const head = sequence(...bytesOf(fields.filter((field) => field !== entries)));
  return {
    body: parts[0].encoded,
    entries: entries?.content ?? EMPTY,
    rest: sequence(head, ...bytesOf(parts.slice(1))),
  };
}

const Base = withSignature(withExtensions(X509CRL as unknown as AnyClass<Pick<X509CRL, 'getType' | 'equals'>>));

class EncodedCrl extends Base {
  readonly #der: Uint8Array;
  readonly #envelope: Envelope;
  readonly #version: number;
  readonly #issuer: Principal;
  readonly #thisUpdate: number;
  readonly #nextUpdate: number | undefined;
  readonly #extensions: Extension[];
  readonly #entries: CrlEntries;

  constructor(der: Uint8Array) {
    super();
    const { body, entries, rest } = split(der);
    const whole = readAsn1(rest, CRL_SOURCE);
    const crl = readStructure(CertificateRevocationList, whole);
    const [head] = whole.items();
    const versioned = head.items()[0].tag === Tag.INTEGER;
    const fields = requireFields(head, 3, versioned, crl.nextUpdate, crl.crlExtensions);
    this.#version = versioned ? fields[0].count() + 1 : 1;
    if (this.#version > 2 || (crl.crlExtensions && this.#version < 2)) {
      whole.fail(`its fields do not suit version ${this.#version}`);
    }
    this.#der = der;
    this.#envelope = { ...readEnvelope(crl, whole, crl.signature), body };
    const [, issuer, thisUpdate, nextUpdate] = fields.slice(+versioned);
    this.#issuer = readName(issuer);
    this.#thisUpdate = checkedTime(crl.thisUpdate, thisUpdate);
    this.#nextUpdate = crl.nextUpdate && checkedTime(crl.nextUpdate, nextUpdate);
    const last = fields[fields.length - 1];
    this.#extensions = crl.crlExtensions ? toExtensions(crl.crlExtensions.extensions, last.explicit(0)) : [];
    this.#entries = new CrlEntries(entries, this.#issuer);
  }

  static criticalEntryOids(crl: X509CRL): Iterable<string> {
    if (#entries in crl) return (crl as EncodedCrl).#entries.criticalOids;
    return [...(crl.getRevokedCertificates() ?? [])].flatMap((entry) => [...(entry.getCriticalExtensionOIDs() ?? [])]);
  }

  [ENVELOPE](): Envelope {
    return this.#envelope;
  }

  override getEncoded(): Uint8Array {
    return this.#der.slice();
  }

  override getExtensions(): Extension[] {
    return [...this.#extensions];
  }

  getVersion(): number {
    return this.#version;
  }

  getIssuerX500Principal(): Principal {
    return this.#issuer;
  }

  getIssuerDN(): Principal {
    return displayName(this.#issuer);
  }

  getThisUpdate(): Date {
    return new Date(this.#thisUpdate);
  }

  getNextUpdate(): Date | null {
    return this.#nextUpdate === undefined ? null : new Date(this.#nextUpdate);
  }

  getTBSCertList(): Uint8Array {
    return this.#envelope.body.slice();
  }

  getRevokedCertificates(): Set<X509CRLEntry> | null {
    const all = this.#entries.all();
    return all.length > 0 ? new Set(all) : null;
  }

  getRevokedCertificate(wanted: bigint | X509Certificate): X509CRLEntry | null {
    if (typeof wanted === 'bigint') return this.#entries.find(wanted, null);
    if (!(wanted instanceof X509Certificate)) {
      throw new IllegalArgumentException(`Expected a bigint or an X509Certificate, got ${typeName(wanted)}.`);
    }
    const issuer = wanted.getIssuerX500Principal();
    return this.#entries.find(wanted.getSerialNumber(), sameName(issuer, this.#issuer) ? null : issuer);
  }

  isRevoked(certificate: Certificate): boolean {
    return this.getRevokedCertificate(certificate as X509Certificate) !== null;
  }

  override toString(): string {
    return escapeControls(`X.509 revocation list of ${this.#issuer}; issued ${showTime(this.#thisUpdate)}`);
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `[${this}]`;
  }
}

/** A revocation list from a copy of its DER. Throws CRLException. */
export function readCrl(der: Uint8Array): X509CRL {
  checkLimit('fileSize', der.length, "The revocation list's size in bytes", CRLException);
  return new EncodedCrl(new Uint8Array(der)) satisfies Pick<X509CRL, keyof X509CRL> as unknown as X509CRL;
}

/** The OIDs that any of a list's entries marks critical. */
export function criticalEntryOids(crl: X509CRL): Iterable<string> {
  return EncodedCrl.criticalEntryOids(crl);
}
