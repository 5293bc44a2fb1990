import { type Bytes, toBytes } from '../../../src/bytes.js';
import type { CertSelector } from '../../../src/cert/cert-store.js';
import { type AlternativeName, type Certificate, X509Certificate } from '../../../src/cert/certificate.js';
import type { Principal } from '../../../src/cert/principal.js';
import { CertificateParsingException, IllegalArgumentException, IOException } from '../../../src/exceptions.js';
import { PublicKey } from '../../../src/keys/key.js';
import { decodePublicKey } from '../keys/decode.js';
import { type GeneralName, generalName, generalNameText } from '../names/general-name.js';
import { type NameArgument, toName } from '../names/x500-principal.js';
import { requireOid, timeOf } from '../x509/fields.js';
import { requireCertificate } from '../x509/relations.js';
import { type Criteria, END_ENTITY, meets } from './cert-criteria.js';
import { toConstraintBytes } from './trust-anchor.js';

const copy = (bytes: Bytes): Uint8Array => toBytes(bytes).slice();
const toDate = (time: number): Date => new Date(time);
const toOids = (oids: Iterable<string>): string[] => Array.from(oids, requireOid);
const toSet = (oids: readonly string[]): Set<string> => new Set(oids);
const toKey = (key: PublicKey | Bytes): PublicKey =>
  key instanceof PublicKey ? key : decodePublicKey(copy(key), IOException);
const fromNames = (names: readonly GeneralName[]): AlternativeName[] =>
  names.map((name) => [name.type, generalNameText(name)]);

function toNames(names: Iterable<AlternativeName>): GeneralName[] | null {
  const list = Array.from(names, ([type, name]) => generalName(type, name));
  return list.length > 0 ? list : null;
}

/** Picks the certificates that meet all the criteria that are set. Null unsets one, and a getter then gives null. */
export class X509CertSelector implements CertSelector {
  #criteria: Partial<Criteria> = {};
  #allNames = true;

  /** Asks for exactly this certificate. */
  setCertificate(value: X509Certificate | null): void {
    this.#set('certificate', value, requireCertificate);
  }

  /** What `setCertificate` asked for. */
  getCertificate(): X509Certificate | null {
    return this.#criteria.certificate ?? null;
  }

  /** Asks for this serial number. */
  setSerialNumber(value: bigint | null): void {
    this.#set('serialNumber', value, BigInt);
  }

  /** What `setSerialNumber` asked for. */
  getSerialNumber(): bigint | null {
    return this.#criteria.serialNumber ?? null;
  }

  /** Asks for this issuer. */
  setIssuer(value: NameArgument | null): void {
    this.#set('issuer', value, toName);
  }

  /** What `setIssuer` asked for. */
  getIssuer(): Principal | null {
    return this.#criteria.issuer ?? null;
  }

  /** Asks for this subject. */
  setSubject(value: NameArgument | null): void {
    this.#set('subject', value, toName);
  }

  /** What `setSubject` asked for. */
  getSubject(): Principal | null {
    return this.#criteria.subject ?? null;
  }

  /** Asks for this DER as the subject key identifier: an OCTET STRING around the identifier. */
  setSubjectKeyIdentifier(value: Bytes | null): void {
    this.#set('subjectKeyIdentifier', value, copy);
  }

  /** What `setSubjectKeyIdentifier` asked for. */
  getSubjectKeyIdentifier(): Uint8Array | null {
    return this.#get('subjectKeyIdentifier', copy);
  }

  /** Asks for this DER as the whole authority key identifier. */
  setAuthorityKeyIdentifier(value: Bytes | null): void {
    this.#set('authorityKeyIdentifier', value, copy);
  }

  /** What `setAuthorityKeyIdentifier` asked for. */
  getAuthorityKeyIdentifier(): Uint8Array | null {
    return this.#get('authorityKeyIdentifier', copy);
  }

  /** Asks for validity at this date. */
  setCertificateValid(value: Date | null): void {
    this.#set('validAt', value, timeOf);
  }

  /** What `setCertificateValid` asked for. */
  getCertificateValid(): Date | null {
    return this.#get('validAt', toDate);
  }

  /** Asks for a private key usage period, if any, that holds this date. */
  setPrivateKeyValid(value: Date | null): void {
    this.#set('privateKeyValidAt', value, timeOf);
  }

  /** What `setPrivateKeyValid` asked for. */
  getPrivateKeyValid(): Date | null {
    return this.#get('privateKeyValidAt', toDate);
  }

  /** Asks for a key whose algorithm has this OID. */
  setSubjectPublicKeyAlgID(value: string | null): void {
    this.#set('keyAlgorithm', value, requireOid);
  }

  /** What `setSubjectPublicKeyAlgID` asked for. */
  getSubjectPublicKeyAlgID(): string | null {
    return this.#criteria.keyAlgorithm ?? null;
  }

  /** Asks for this key. */
  setSubjectPublicKey(value: PublicKey | Bytes | null): void {
    this.#set('key', value, toKey);
  }

  /** What `setSubjectPublicKey` asked for. */
  getSubjectPublicKey(): PublicKey | null {
    return this.#criteria.key ?? null;
  }

  /** Asks for a key usage, if any, with each bit that is true here. */
  setKeyUsage(value: readonly boolean[] | null): void {
    this.#set('keyUsage', value, (bits) => [...bits]);
  }

  /** What `setKeyUsage` asked for. */
  getKeyUsage(): boolean[] | null {
    return this.#get('keyUsage', (bits) => [...bits]);
  }

  /** Asks for an extended key usage, if any, with each of these OIDs. */
  setExtendedKeyUsage(value: Iterable<string> | null): void {
    this.#set('purposes', value, toOids);
  }

  /** What `setExtendedKeyUsage` asked for. */
  getExtendedKeyUsage(): Set<string> | null {
    return this.#get('purposes', toSet);
  }

  /** Asks for one of these policies or, given none, any policy. */
  setPolicy(value: Iterable<string> | null): void {
    this.#set('policies', value, toOids);
  }

  /** What `setPolicy` asked for. */
  getPolicy(): Set<string> | null {
    return this.#get('policies', toSet);
  }

  /** Asks for names that keep to the name constraints in this DER. */
  setNameConstraints(value: Bytes | null): void {
    this.#set('nameConstraints', value, toConstraintBytes);
  }

  /** What `setNameConstraints` asked for. */
  getNameConstraints(): Uint8Array | null {
    return this.#get('nameConstraints', copy);
  }

  /** Asks for these alternative names. */
  setSubjectAlternativeNames(value: Iterable<AlternativeName> | null): void {
    this.#set('alternativeNames', value, toNames);
  }

  /** What `setSubjectAlternativeNames` asked for. */
  getSubjectAlternativeNames(): AlternativeName[] | null {
    return this.#get('alternativeNames', fromNames);
  }

  /** Asks for name constraints, if any, that allow these names. */
  setPathToNames(value: Iterable<AlternativeName> | null): void {
    this.#set('pathToNames', value, toNames);
  }

  /** What `setPathToNames` asked for. */
  getPathToNames(): AlternativeName[] | null {
    return this.#get('pathToNames', fromNames);
  }

  /** Adds to the alternative names asked for. */
  addSubjectAlternativeName(type: number, name: string | Uint8Array): void {
    this.#criteria.alternativeNames = [...(this.#criteria.alternativeNames ?? []), generalName(type, name)];
  }

  /** Adds to the names that the name constraints must allow. */
  addPathToName(type: number, name: string | Uint8Array): void {
    this.#criteria.pathToNames = [...(this.#criteria.pathToNames ?? []), generalName(type, name)];
  }

  /** Sets whether a certificate needs all the alternative names, as at first, or only one. */
  setMatchAllSubjectAltNames(all: boolean): void {
    this.#allNames = all !== false;
  }

  /** Whether a certificate needs all the alternative names. */
  getMatchAllSubjectAltNames(): boolean {
    return this.#allNames;
  }

  /** Asks for a CA that allows at least this many CAs below it. -2 asks for no CA, and -1 for nothing. */
  setBasicConstraints(least: number): void {
    if (!Number.isInteger(least) || least < END_ENTITY)
      throw new IllegalArgumentException('Expected a whole number from -2.');
    this.#criteria.basicConstraints = least === -1 ? undefined : least;
  }

  /** What `setBasicConstraints` asked for. */
  getBasicConstraints(): number {
    return this.#criteria.basicConstraints ?? -1;
  }

  /** True if the certificate meets every criterion. One that is malformed where it matters does not. */
  match(certificate: Certificate): boolean {
    try {
      return certificate instanceof X509Certificate && meets(certificate, this.#criteria, this.#allNames);
    } catch (error) {
      if (error instanceof CertificateParsingException) return false;
      throw error;
    }
  }

  /** A copy that can change on its own. */
  clone(): X509CertSelector {
    const clone = new X509CertSelector();
    clone.#criteria = { ...this.#criteria };
    clone.#allNames = this.#allNames;
    return clone;
  }

  #set<Name extends keyof Criteria, T>(
    name: Name,
    value: T | null,
    convert: (value: T) => Criteria[Name] | null,
  ): void {
    this.#criteria[name] = value === null ? undefined : (convert(value) ?? undefined);
  }

  #get<Name extends keyof Criteria, T>(name: Name, convert: (value: Criteria[Name]) => T): T | null {
    const value = this.#criteria[name];
    return value === undefined ? null : convert(value as Criteria[Name]);
  }
}
