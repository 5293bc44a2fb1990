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

/** Values by a string key, each list in order of arrival. Those with no key are left out. */
export function groupBy<Value>(
  values: readonly Value[],
  keyOf: (value: Value) => string | undefined,
): Map<string, Value[]> {
  const groups = new Map<string, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (key !== undefined && !groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return groups;
}

/** A string that is equal for equal bytes, to serve as a map's key. */
export function mapKey(bytes: Uint8Array): string {
  let key = '';
  for (let i = 0; i < bytes.length; i += 4096)
    key += Reflect.apply(String.fromCharCode, null, bytes.subarray(i, i + 4096));
  return key;
}
