import { type Certificate, sameBytes, type X509Certificate } from './certificate.js';
import type { X509Extension } from './extension.js';
import type { Principal } from './principal.js';
import type { Signed } from './signed.js';
import { Typed } from './typed.js';

/** Why a certificate was revoked. */
export type CRLReason =
  | 'UNSPECIFIED'
  | 'KEY_COMPROMISE'
  | 'CA_COMPROMISE'
  | 'AFFILIATION_CHANGED'
  | 'SUPERSEDED'
  | 'CESSATION_OF_OPERATION'
  | 'CERTIFICATE_HOLD'
  | 'UNUSED'
  | 'REMOVE_FROM_CRL'
  | 'PRIVILEGE_WITHDRAWN'
  | 'AA_COMPROMISE';

/** A certificate revocation list. */
export abstract class CRL extends Typed {
  /** True if the list names the certificate. It checks neither the list's signature nor its dates. */
  abstract isRevoked(certificate: Certificate): boolean;
}

/** An X.509 revocation list. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the interface declares further abstract methods
export abstract class X509CRL extends CRL {
  protected constructor() {
    super('X.509');
  }

  /** True for a list with the same encoding. */
  equals(other: unknown): boolean {
    return other instanceof X509CRL && sameBytes(this, other);
  }

  /** 1 or 2. */
  abstract getVersion(): number;
  /** The issuer's name. */
  abstract getIssuerX500Principal(): Principal;
  /** The issuer's name, whose `getName()` gives the form of `toString()`. Prefer `getIssuerX500Principal`. */
  abstract getIssuerDN(): Pick<Principal, 'getName' | 'toString' | 'equals'>;
  /** The date of issue. */
  abstract getThisUpdate(): Date;
  /** The date by which the next list is due, or null. */
  abstract getNextUpdate(): Date | null;
  /** The bytes that were signed. */
  abstract getTBSCertList(): Uint8Array;
  /** Every entry, in order, or null if there is none. */
  abstract getRevokedCertificates(): Set<X509CRLEntry> | null;
  /** The entry for a certificate, or for a serial number of the list's own issuer. Null if there is none. */
  abstract getRevokedCertificate(wanted: bigint | X509Certificate): X509CRLEntry | null;
}
export interface X509CRL extends X509Extension, Signed {}

/** One revoked certificate. A getter throws CRLException if the part that it reads is malformed. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the interface declares further abstract methods
export abstract class X509CRLEntry {
  /** True for an entry with the same encoding. */
  equals(other: unknown): boolean {
    return other instanceof X509CRLEntry && sameBytes(this, other);
  }

  /** A new copy of the DER. */
  abstract getEncoded(): Uint8Array;
  /** The certificate's serial number. */
  abstract getSerialNumber(): bigint;
  /** When it was revoked. */
  abstract getRevocationDate(): Date;
  /** In an indirect list, the certificate's issuer. Null if that is the list's own. */
  abstract getCertificateIssuer(): Principal | null;
  /** Why it was revoked, or null if the list does not say. */
  abstract getRevocationReason(): CRLReason | null;
  /** True if the entry has extensions. */
  abstract hasExtensions(): boolean;
}
export interface X509CRLEntry extends X509Extension {}
