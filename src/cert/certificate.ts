import { equalBytes } from '../bytes.js';
import type { PublicKey } from '../keys/key.js';
import type { ProviderArgument } from '../registry/lookup.js';
import type { X509Extension } from './extension.js';
import type { Principal } from './principal.js';
import type { Signed } from './signed.js';
import { Typed } from './typed.js';

/**
 * An alternative name as Java lists it. Types 1 (email), 2 (DNS), 4 (directory), 6 (URI), 7 (IP address) and 8 (OID)
 * come as text, and the others as DER.
 */
export type AlternativeName = [type: number, value: string | Uint8Array];

/** True if two objects have the same encoding. */
export function sameBytes(a: Pick<Signed, 'getEncoded'>, b: Pick<Signed, 'getEncoded'>): boolean {
  return a === b || equalBytes(a.getEncoded(), b.getEncoded());
}

/** A certificate that binds a public key to a name. */
export abstract class Certificate extends Typed {
  /** True for a certificate with the same encoding. */
  equals(other: unknown): boolean {
    return other instanceof Certificate && sameBytes(this, other);
  }

  /** A new copy of the bytes that were read. */
  abstract getEncoded(): Uint8Array;
  /** The subject's public key. */
  abstract getPublicKey(): PublicKey;
  /** Throws SignatureException unless this key made the signature. It checks nothing else. */
  abstract verify(key: PublicKey, provider?: ProviderArgument): void;
}

/** An X.509 certificate. A getter throws CertificateParsingException if the part that it reads is malformed. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the interface declares further abstract methods
export abstract class X509Certificate extends Certificate {
  protected constructor() {
    super('X.509');
  }

  /** Throws CertificateExpiredException or CertificateNotYetValidException unless valid now, or at `date`. */
  abstract checkValidity(date?: Date): void;
  /** 1, 2 or 3. */
  abstract getVersion(): number;
  /** The number that the issuer gave it. */
  abstract getSerialNumber(): bigint;
  /** The issuer's name. */
  abstract getIssuerX500Principal(): Principal;
  /** The subject's name. */
  abstract getSubjectX500Principal(): Principal;
  /** The issuer's name, whose `getName()` gives the form of `toString()`. Prefer `getIssuerX500Principal`. */
  abstract getIssuerDN(): Pick<Principal, 'getName' | 'toString' | 'equals'>;
  /** The subject's name, whose `getName()` gives the form of `toString()`. Prefer `getSubjectX500Principal`. */
  abstract getSubjectDN(): Pick<Principal, 'getName' | 'toString' | 'equals'>;
  /** The first moment of validity. */
  abstract getNotBefore(): Date;
  /** The last moment of validity. */
  abstract getNotAfter(): Date;
  /** The bytes that were signed. */
  abstract getTBSCertificate(): Uint8Array;
  /** The bits of the issuer's unique identifier, or null. */
  abstract getIssuerUniqueID(): boolean[] | null;
  /** The bits of the subject's unique identifier, or null. */
  abstract getSubjectUniqueID(): boolean[] | null;
  /** The nine bits of the key usage extension, or null without it. */
  abstract getKeyUsage(): boolean[] | null;
  /** The OIDs of the extended key usage extension, or null without it. */
  abstract getExtendedKeyUsage(): string[] | null;
  /** -1 unless it is a CA's. Then the limit on CAs below it, or 2147483647 for none. */
  abstract getBasicConstraints(): number;
  /** The subject's alternative names, or null without the extension. */
  abstract getSubjectAlternativeNames(): AlternativeName[] | null;
  /** The issuer's alternative names, or null without the extension. */
  abstract getIssuerAlternativeNames(): AlternativeName[] | null;
}
export interface X509Certificate extends X509Extension, Signed {}
