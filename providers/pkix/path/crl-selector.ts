import type { CRLSelector } from '../../../src/cert/cert-store.js';
import type { X509Certificate } from '../../../src/cert/certificate.js';
import { type CRL, X509CRL } from '../../../src/cert/crl.js';
import type { Principal } from '../../../src/cert/principal.js';
import { crlNumber } from '../extensions/revocation.js';
import { type NameArgument, toName } from '../names/x500-principal.js';
import { crlExtension } from '../x509/crl-entries.js';
import { timeOf } from '../x509/fields.js';

/** Picks the revocation lists that meet all the criteria that are set. Null unsets one. */
export class X509CRLSelector implements CRLSelector {
  #criteria = {
    issuers: [] as readonly Principal[],
    least: null as bigint | null,
    most: null as bigint | null,
    time: null as number | null,
    certificate: null as X509Certificate | null,
  };

  /** Asks for one of these issuers. */
  setIssuers(issuers: Iterable<NameArgument> | null): void {
    this.#criteria.issuers = Array.from(issuers ?? [], toName);
  }

  /** The same as `setIssuers`. */
  setIssuerNames(issuers: Iterable<NameArgument> | null): void {
    this.setIssuers(issuers);
  }

  /** Adds to the issuers asked for. */
  addIssuer(issuer: NameArgument): void {
    this.setIssuers([...this.#criteria.issuers, issuer]);
  }

  /** The same as `addIssuer`. */
  addIssuerName(issuer: NameArgument): void {
    this.addIssuer(issuer);
  }

  /** The issuers asked for, or null. */
  getIssuers(): Principal[] | null {
    return this.#criteria.issuers.length > 0 ? [...this.#criteria.issuers] : null;
  }

  /** The DER of the issuers asked for, or null. */
  getIssuerNames(): Uint8Array[] | null {
    return this.getIssuers()?.map((issuer) => issuer.getEncoded()) ?? null;
  }

  /** Asks for at least this CRL number. */
  setMinCRLNumber(number: bigint | null): void {
    this.#criteria.least = number === null ? null : BigInt(number);
  }

  /** The least CRL number asked for, or null. */
  getMinCRL(): bigint | null {
    return this.#criteria.least;
  }

  /** Asks for at most this CRL number. */
  setMaxCRLNumber(number: bigint | null): void {
    this.#criteria.most = number === null ? null : BigInt(number);
  }

  /** The greatest CRL number asked for, or null. */
  getMaxCRL(): bigint | null {
    return this.#criteria.most;
  }

  /** Asks for a list that is current at this date. */
  setDateAndTime(date: Date | null): void {
    this.#criteria.time = date === null ? null : timeOf(date);
  }

  /** The date asked for, or null. */
  getDateAndTime(): Date | null {
    return this.#criteria.time === null ? null : new Date(this.#criteria.time);
  }

  /** Tells a store which certificate is being checked. It is a hint, and no criterion. */
  setCertificateChecking(certificate: X509Certificate | null): void {
    this.#criteria.certificate = certificate;
  }

  /** The certificate being checked, or null. */
  getCertificateChecking(): X509Certificate | null {
    return this.#criteria.certificate;
  }

  /** True if the list meets every criterion. */
  match(crl: CRL): boolean {
    if (!(crl instanceof X509CRL)) return false;
    const { issuers, least, most, time } = this.#criteria;
    if (issuers.length > 0 && !issuers.some((issuer) => issuer.equals(crl.getIssuerX500Principal()))) return false;
    const next = crl.getNextUpdate();
    if (time !== null && (!next || time < crl.getThisUpdate().getTime() || time > next.getTime())) return false;
    if (least === null && most === null) return true;
    const number = crlExtension(crl.getExtensions(), crlNumber);
    return number !== undefined && number >= (least ?? number) && number <= (most ?? number);
  }

  /** A copy that can change on its own. */
  clone(): X509CRLSelector {
    const clone = new X509CRLSelector();
    clone.#criteria = { ...this.#criteria };
    return clone;
  }
}
