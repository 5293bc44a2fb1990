export type {
  CertificateFactorySpi,
  CertPathBuilderSpi,
  CertPathValidatorSpi,
  CertStoreSpi,
} from '../spi/certificates.js';
export { CertPath } from './cert-path.js';
export { type CertSelector, CertStore, type CRLSelector } from './cert-store.js';
export { type AlternativeName, Certificate, X509Certificate } from './certificate.js';
export { CertificateFactory } from './certificate-factory.js';
export { CRL, X509CRL, X509CRLEntry } from './crl.js';
export { CertPathBuilderException, CertPathValidatorException, CertStoreException } from './exceptions.js';
export type { Extension, X509Extension } from './extension.js';
export { CertPathBuilder, type CertPathParameters, CertPathValidator } from './path-engines.js';
export type { NameFormat, Principal } from './principal.js';
