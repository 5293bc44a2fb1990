export { type AlternativeName, Certificate, X509Certificate } from './certificate.js';
export { CertificateFactory } from './certificate-factory.js';
export type { Extension, X509Extension } from './extension.js';
export type { NameFormat, Principal } from './principal.js';
