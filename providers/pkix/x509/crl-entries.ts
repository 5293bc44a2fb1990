import { RevokedCertificate } from 'pkijs';
import { type CRLReason as Reason, X509CRLEntry } from '../../../src/cert/crl.js';
import type { Extension } from '../../../src/cert/extension.js';
import type { Principal } from '../../../src/cert/principal.js';
import { CertificateParsingException, CRLException } from '../../../src/exceptions.js';
import { toHex } from '../../../src/text.js';
import { readAsn1, Tag } from '../../common/asn1-reader.js';
import { type Codec, extensionOf } from '../extensions/codec.js';
import { type AnyClass, readExtensions, withExtensions } from '../extensions/list.js';
import { certificateIssuer } from '../extensions/names.js';
import { reasonCode } from '../extensions/revocation.js';
import { NameType, principalOf } from '../names/general-name.js';
import { sameName } from '../names/x500-principal.js';
import { fieldsOf, type Outline, outline, outlines, SEQUENCE } from '../outline.js';
import { readStructure } from '../structure.js';
import { fromLatin1 } from '../text/decode.js';
import { checkedTime } from './fields.js';

/** Why a certificate was revoked. */
export type CRLReason = Reason;

/** The reasons for revocation, in the order of their codes (RFC 5280 5.3.1). */
export const CRLReason: { readonly [Name in Reason]: Name } = {
  UNSPECIFIED: 'UNSPECIFIED',
  KEY_COMPROMISE: 'KEY_COMPROMISE',
  CA_COMPROMISE: 'CA_COMPROMISE',
  AFFILIATION_CHANGED: 'AFFILIATION_CHANGED',
  SUPERSEDED: 'SUPERSEDED',
  CESSATION_OF_OPERATION: 'CESSATION_OF_OPERATION',
  CERTIFICATE_HOLD: 'CERTIFICATE_HOLD',
  UNUSED: 'UNUSED',
  REMOVE_FROM_CRL: 'REMOVE_FROM_CRL',
  PRIVILEGE_WITHDRAWN: 'PRIVILEGE_WITHDRAWN',
  AA_COMPROMISE: 'AA_COMPROMISE',
};

/** What errors in a revocation list say. */
export const CRL_SOURCE = { what: 'The revocation list', Exception: CRLException } as const;

/** As `extensionOf`, with the exception of revocation lists. */
export function crlExtension<T>(extensions: Extension[], kind: Codec<T>): T | undefined {
  try {
    return extensionOf({ getExtensions: () => extensions }, kind);
  } catch (cause) {
    throw cause instanceof CertificateParsingException ? new CRLException(cause.message, cause) : cause;
  }
}

const serialOf = ({ content }: Outline): bigint => BigInt.asIntN(8 * content.length, BigInt(`0x${toHex(content)}`));

const Base = withExtensions(X509CRLEntry as unknown as AnyClass<Pick<X509CRLEntry, 'equals'>>);

class EncodedEntry extends Base {
  readonly #der: Uint8Array;
  readonly #issuer: Principal | null;

  constructor(der: Uint8Array, issuer: Principal | null) {
    super();
    this.#der = der;
    this.#issuer = issuer;
  }

  getEncoded(): Uint8Array {
    return this.#der.slice();
  }

  getSerialNumber(): bigint {
    return serialOf(fieldsOf(outline(this.#der), 1)[0]);
  }

  getRevocationDate(): Date {
    const entry = readAsn1(this.#der, CRL_SOURCE);
    return new Date(checkedTime(readStructure(RevokedCertificate, entry).revocationDate, entry.items()[1]));
  }

  getCertificateIssuer(): Principal | null {
    return this.#issuer;
  }

  getRevocationReason(): Reason | null {
    const code = crlExtension(this.getExtensions(), reasonCode);
    return code === undefined ? null : (Object.values(CRLReason)[code] ?? 'UNSPECIFIED');
  }

  hasExtensions(): boolean {
    return this.getExtensions().length > 0;
  }

  override getExtensions(): Extension[] {
    const list = fieldsOf(outline(this.#der), 3)[2];
    return list ? readExtensions(readAsn1(list.encoded, CRL_SOURCE)) : [];
  }

  override toString(): string {
    return `Serial ${this.getSerialNumber().toString(16)} revoked at ${this.getRevocationDate().toISOString()}`;
  }
}

/** What one entry's extensions mean for the whole list. */
interface Effect {
  readonly issuer: Principal | undefined;
  readonly critical: string[];
}

function effectOf(list: Uint8Array): Effect {
  const extensions = readExtensions(readAsn1(list, CRL_SOURCE));
  const names = crlExtension(extensions, certificateIssuer);
  const issuer = names?.find(({ type }) => type === NameType.DIRECTORY);
  if (names && !issuer) throw new CRLException('An entry of the revocation list gives its issuer no directory name.');
  const critical = extensions.filter((each) => each.isCritical()).map((each) => each.getId());
  return { issuer: issuer && principalOf(issuer), critical };
}

// Most entries repeat one of a few reason codes.
const REMEMBERED_EFFECTS = 1000;

/**
 * The entries of a list, indexed by serial number and parsed one at a time when asked for. pkijs reads them all at
 * once, which passes the limit on ASN.1 elements at some 40,000; large CAs list a million.
 */
export class CrlEntries {
  /** The OIDs that any entry marks critical. */
  readonly criticalOids: Set<string> = new Set();
  readonly #content: Uint8Array;
  readonly #offsets: number[] = [];
  /** Each entry's certificate issuer, or null for the list's own. */
  readonly #issuers: (Principal | null)[] = [];
  /** The last entry with each serial number, and for each entry the one before it with the same. */
  readonly #last = new Map<string, number>();
  readonly #previous: (number | undefined)[] = [];

  constructor(content: Uint8Array, listIssuer: Principal) {
    this.#content = content;
    const effects = new Map<string, Effect>();
    let issuer: Principal | null = null;
    for (const entry of outlines(content)) {
      const fields = fieldsOf(entry, 4);
      const [serial, date, list, excess] = fields;
      const isSound = entry.tag === SEQUENCE && entry.whole && !excess && fields.every(({ whole }) => whole);
      if (!isSound || !date || serial.tag !== Tag.INTEGER || serial.content.length === 0) {
        throw new CRLException(`The revocation list is malformed: entry ${this.#offsets.length + 1} is damaged.`);
      }
      if (list) {
        const key = fromLatin1(list.encoded);
        const effect = effects.get(key) ?? effectOf(list.encoded);
        if (effects.size < REMEMBERED_EFFECTS) effects.set(key, effect);
        for (const oid of effect.critical) this.criticalOids.add(oid);
        // RFC 5280 5.3.3: an issuer holds until an entry names another.
        if (effect.issuer) issuer = sameName(effect.issuer, listIssuer) ? null : effect.issuer;
      }
      const number = serialOf(serial).toString(16);
      this.#previous.push(this.#last.get(number));
      this.#last.set(number, this.#offsets.length);
      this.#offsets.push(entry.encoded.byteOffset - content.byteOffset);
      this.#issuers.push(issuer);
    }
  }

  /** Every entry, in order. */
  all(): X509CRLEntry[] {
    return this.#offsets.map((_, index) => this.#at(index));
  }

  /** The entry for a serial number of `issuer`, which is null for the list's own. */
  find(serialNumber: bigint, issuer: Principal | null): X509CRLEntry | null {
    for (let i = this.#last.get(serialNumber.toString(16)); i !== undefined; i = this.#previous[i]) {
      const listed = this.#issuers[i];
      if (listed && issuer ? sameName(listed, issuer) : listed === issuer) return this.#at(i);
    }
    return null;
  }

  #at(index: number): X509CRLEntry {
    const { encoded } = outline(this.#content.subarray(this.#offsets[index]));
    return new EncodedEntry(encoded, this.#issuers[index]);
  }
}
