/** The SPIs behind the certificate engines. */
export interface CertificateSpiByType {
  CertificateFactory: object;
}
