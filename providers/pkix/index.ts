// jca-ts/providers/pkix: the provider, with the names, builders and path parameters that go with it.
export { X509CertificateBuilder } from './builders/certificate-builder.js';
export { X509CRLBuilder } from './builders/crl-builder.js';
export { CertificateRequestBuilder } from './builders/request-builder.js';
export { X500Principal } from './names/x500-principal.js';
export { X509CertSelector } from './path/cert-selector.js';
export { PKIXCertPathChecker } from './path/checker.js';
export { CollectionCertStoreParameters } from './path/collection-store.js';
export { X509CRLSelector } from './path/crl-selector.js';
export { PKIXBuilderParameters, PKIXParameters } from './path/parameters.js';
export { type PolicyNode, PolicyQualifierInfo } from './path/policy-node.js';
export { BasicReason, PKIXReason } from './path/reasons.js';
export { PKIXCertPathBuilderResult, PKIXCertPathValidatorResult } from './path/results.js';
export { TrustAnchor } from './path/trust-anchor.js';
export { PkixProvider } from './provider.js';
export { CRLReason } from './x509/crl-entries.js';
export { CertificateRequest, type RequestAttribute } from './x509/request.js';
export type { SigningOptions } from './x509/signing.js';
