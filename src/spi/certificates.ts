import type { CertPath } from '../cert/cert-path.js';
import type { CertSelector, CRLSelector } from '../cert/cert-store.js';
import type { X509Certificate } from '../cert/certificate.js';
import type { X509CRL } from '../cert/crl.js';
import type { CertPathParameters } from '../cert/path-engines.js';

/** Reads one type of certificate. The bytes are the caller's, so copy what you keep. */
export interface CertificateFactorySpi {
  /** The default comes first. */
  readonly certPathEncodings: readonly string[];
  generateCertificate(input: Uint8Array): X509Certificate;
  generateCertificates(input: Uint8Array): X509Certificate[];
  generateCRL(input: Uint8Array): X509CRL;
  generateCRLs(input: Uint8Array): X509CRL[];
  generateCertPath(input: Uint8Array | readonly unknown[], encoding: string | undefined): CertPath;
}

/** Checks paths. Parameters of another algorithm are an InvalidAlgorithmParameterException. */
export interface CertPathValidatorSpi {
  validate(path: CertPath, params: CertPathParameters): object;
}

/** Finds paths. Parameters of another algorithm are an InvalidAlgorithmParameterException. */
export interface CertPathBuilderSpi {
  build(params: CertPathParameters): object;
}

/** One store, which `create` makes from the parameters given to `getInstance`. A null selector picks everything. */
export interface CertStoreSpi {
  getCertificates(selector: CertSelector | null): X509Certificate[];
  getCRLs(selector: CRLSelector | null): X509CRL[];
}

/** The SPIs behind the certificate engines. */
export interface CertificateSpiByType {
  CertificateFactory: CertificateFactorySpi;
  CertPathBuilder: CertPathBuilderSpi;
  CertPathValidator: CertPathValidatorSpi;
  CertStore: CertStoreSpi;
}
