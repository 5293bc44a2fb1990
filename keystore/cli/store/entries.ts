import type { X509Certificate } from '../../../src/cert/index.js';
import { type KeyStore, SecretKeyEntry } from '../../../src/keystore/index.js';

/** keytool's name for the kind of an entry. */
export function entryTypeOf(keys: KeyStore, alias: string): 'PrivateKeyEntry' | 'SecretKeyEntry' | 'trustedCertEntry' {
  if (keys.isCertificateEntry(alias)) return 'trustedCertEntry';
  return keys.entryInstanceOf(alias, SecretKeyEntry) ? 'SecretKeyEntry' : 'PrivateKeyEntry';
}

/** A key's chain, or a certificate entry's one certificate. */
export function certificatesOf(keys: KeyStore, alias: string): X509Certificate[] {
  const certificate = keys.getCertificate(alias);
  return keys.getCertificateChain(alias) ?? (certificate ? [certificate] : []);
}
