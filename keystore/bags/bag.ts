// PKCS#12 and PEM files are both loose lists of keys and certificates. This folder makes entries of such a list.
import type { X509Certificate } from '../../src/cert/certificate.js';
import type { StoredKey } from '../stored-key.js';

/** A PKCS#12 attribute, kept as it was encoded. */
export interface RawAttribute {
  readonly oid: string;
  readonly encoded: Uint8Array;
}

/** What a file says about one key or certificate. */
export interface Labels {
  /** The friendly name. */
  readonly name?: string;
  /** The local key identifier, which ties a key to its certificate. */
  readonly keyId?: Uint8Array;
  readonly trusted?: boolean;
  /** Every attribute but the name and the identifier. */
  readonly attributes: readonly RawAttribute[];
}

/** A key in a file. */
export interface KeyBag extends Labels {
  readonly kind: 'private' | 'secret';
  readonly key: StoredKey;
}

/** A certificate in a file. */
export interface CertificateBag extends Labels {
  readonly kind: 'certificate';
  readonly certificate: X509Certificate;
}

/** Anything in a file that belongs to an entry. */
export type Bag = KeyBag | CertificateBag;
