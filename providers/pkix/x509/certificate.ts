import { Certificate } from 'pkijs';
import { type AlternativeName, X509Certificate } from '../../../src/cert/certificate.js';
import type { Extension } from '../../../src/cert/extension.js';
import type { Principal } from '../../../src/cert/principal.js';
import {
  CertificateExpiredException,
  CertificateNotYetValidException,
  CertificateParsingException,
} from '../../../src/exceptions.js';
import type { PublicKey } from '../../../src/keys/key.js';
import { escapeControls, quote } from '../../../src/messages.js';
import { readAsn1, Tag } from '../../common/asn1-reader.js';
import { basicConstraints, extendedKeyUsage, KEY_USAGES, keyUsage } from '../extensions/basic.js';
import { type Codec, extensionOf } from '../extensions/codec.js';
import { type AnyClass, toExtensions, withExtensions } from '../extensions/list.js';
import { issuerAltName, subjectAltName } from '../extensions/names.js';
import { decodePublicKey } from '../keys/decode.js';
import { type GeneralName, generalNameText } from '../names/general-name.js';
import { displayName, readName } from '../names/x500-principal.js';
import { outline, SEQUENCE } from '../outline.js';
import { readStructure, requireFields } from '../structure.js';
import { checkedTime, readFlags, showTime, taggedFields, timeOf } from './fields.js';
import { ENVELOPE, type Envelope, readEnvelope, withSignature } from './signed.js';

interface Fields {
  readonly envelope: Envelope;
  readonly version: number;
  readonly serialNumber: bigint;
  readonly issuer: Principal;
  readonly subject: Principal;
  readonly notBefore: number;
  readonly notAfter: number;
  readonly key: Uint8Array;
  readonly issuerId: boolean[] | undefined;
  readonly subjectId: boolean[] | undefined;
  readonly extensions: Extension[];
}

/** What `getBasicConstraints` gives for a CA with no limit: Java's largest int. */
const NO_PATH_LIMIT = 0x7fffffff;

/** RFC 5280 4.1. */
function parse(der: Uint8Array): Fields {
  const whole = readAsn1(der, { what: 'The certificate', Exception: CertificateParsingException });
  const certificate = readStructure(Certificate, whole);
  const { issuerUniqueID, subjectUniqueID, extensions } = certificate;
  const [body] = requireFields(whole, 3);
  const tagged = body.items()[0].tag === Tag.CONTEXT;
  const fields = requireFields(body, 6, tagged, issuerUniqueID, subjectUniqueID, extensions);
  // pkijs reads a long integer as 0.
  const version = tagged ? fields[0].explicit(0).count() + 1 : 1;
  if (version > 3 || (extensions && version < 3)) body.fail(`its fields do not suit X.509 version ${version}`);
  const [serial, , issuer, validity, subject, key, ...optional] = fields.slice(+tagged);
  const [, issuerId, subjectId, list] = taggedFields(optional, 4);
  const [from, to] = requireFields(validity, 2);
  return {
    envelope: readEnvelope(certificate, whole, certificate.signature),
    version,
    serialNumber: serial.bigint(),
    issuer: readName(issuer),
    subject: readName(subject),
    notBefore: checkedTime(certificate.notBefore, from),
    notAfter: checkedTime(certificate.notAfter, to),
    key: key.encoded,
    issuerId: issuerId && readFlags(issuerId, issuerId.tag),
    subjectId: subjectId && readFlags(subjectId, subjectId.tag),
    extensions: list ? toExtensions(extensions, list.explicit(3)) : [],
  };
}

// The mixins supply the methods that X509Certificate leaves abstract, which its own type would hide.
const Base = withSignature(
  withExtensions(X509Certificate as unknown as AnyClass<Pick<X509Certificate, 'getType' | 'equals'>>),
);

class EncodedCertificate extends Base {
  readonly #der: Uint8Array;
  #parsed: Fields | undefined;
  #key: PublicKey | undefined;

  constructor(der: Uint8Array) {
    super();
    this.#der = der;
  }

  get #fields(): Fields {
    this.#parsed ??= parse(this.#der);
    return this.#parsed;
  }

  [ENVELOPE](): Envelope {
    return this.#fields.envelope;
  }

  override getEncoded(): Uint8Array {
    return this.#der.slice();
  }

  override getExtensions(): Extension[] {
    return [...this.#fields.extensions];
  }

  checkValidity(date: Date = new Date()): void {
    const { notBefore, notAfter, subject } = this.#fields;
    if (timeOf(date) < notBefore) {
      throw new CertificateNotYetValidException(
        `The certificate of ${quote(subject)} is not valid before ${showTime(notBefore)}.`,
      );
    }
    if (timeOf(date) > notAfter) {
      throw new CertificateExpiredException(`The certificate of ${quote(subject)} expired at ${showTime(notAfter)}.`);
    }
  }

  getPublicKey(): PublicKey {
    this.#key ??= decodePublicKey(this.#fields.key, CertificateParsingException);
    return this.#key;
  }

  getVersion(): number {
    return this.#fields.version;
  }

  getSerialNumber(): bigint {
    return this.#fields.serialNumber;
  }

  getIssuerX500Principal(): Principal {
    return this.#fields.issuer;
  }

  getSubjectX500Principal(): Principal {
    return this.#fields.subject;
  }

  getIssuerDN(): Principal {
    return displayName(this.#fields.issuer);
  }

  getSubjectDN(): Principal {
    return displayName(this.#fields.subject);
  }

  getNotBefore(): Date {
    return new Date(this.#fields.notBefore);
  }

  getNotAfter(): Date {
    return new Date(this.#fields.notAfter);
  }

  getTBSCertificate(): Uint8Array {
    return this.#fields.envelope.body.slice();
  }

  getIssuerUniqueID(): boolean[] | null {
    return this.#fields.issuerId?.slice() ?? null;
  }

  getSubjectUniqueID(): boolean[] | null {
    return this.#fields.subjectId?.slice() ?? null;
  }

  getKeyUsage(): boolean[] | null {
    const flags = extensionOf(this, keyUsage);
    return flags ? Array.from({ length: Math.max(flags.length, KEY_USAGES.length) }, (_, i) => !!flags[i]) : null;
  }

  getExtendedKeyUsage(): string[] | null {
    return extensionOf(this, extendedKeyUsage) ?? null;
  }

  getBasicConstraints(): number {
    const constraints = extensionOf(this, basicConstraints);
    return constraints?.ca ? Math.min(constraints.pathLength ?? NO_PATH_LIMIT, NO_PATH_LIMIT) : -1;
  }

  getSubjectAlternativeNames(): AlternativeName[] | null {
    return this.#alternativeNames(subjectAltName);
  }

  getIssuerAlternativeNames(): AlternativeName[] | null {
    return this.#alternativeNames(issuerAltName);
  }

  override toString(): string {
    const { subject, issuer, serialNumber, notBefore, notAfter } = this.#fields;
    const validity = `${showTime(notBefore)} to ${showTime(notAfter)}`;
    return escapeControls(
      `X.509 certificate of ${subject}; issuer ${issuer}; serial ${serialNumber.toString(16)}; ${validity}`,
    );
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `[${this}]`;
  }

  #alternativeNames(kind: Codec<GeneralName[]>): AlternativeName[] | null {
    return extensionOf(this, kind)?.map((name) => [name.type, generalNameText(name)]) ?? null;
  }
}

/** A certificate from a copy of its DER, which is parsed by the first getter that needs more than the bytes. */
export function lazyCertificate(der: Uint8Array): X509Certificate {
  const { tag, whole, encoded } = outline(der);
  if (tag !== SEQUENCE || !whole || encoded.length < der.length) {
    throw new CertificateParsingException('The certificate is malformed: it is not one whole ASN.1 sequence.');
  }
  return new EncodedCertificate(new Uint8Array(der)) satisfies Pick<
    X509Certificate,
    keyof X509Certificate
  > as unknown as X509Certificate;
}

/** A certificate from a copy of its DER. Throws CertificateParsingException. */
export function readCertificate(der: Uint8Array): X509Certificate {
  const certificate = lazyCertificate(der);
  certificate.getVersion();
  return certificate;
}
