import type { X509Certificate } from '../cert/certificate.js';

/** Reads one type of certificate. The bytes are the caller's, so copy what you keep. */
export interface CertificateFactorySpi {
  generateCertificate(input: Uint8Array): X509Certificate;
  generateCertificates(input: Uint8Array): X509Certificate[];
}

/** The SPIs behind the certificate engines. */
export interface CertificateSpiByType {
  CertificateFactory: CertificateFactorySpi;
}
