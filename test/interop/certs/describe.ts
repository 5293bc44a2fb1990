// Describes our objects in the words of Describe.java.
import { join } from 'node:path';
import { CertPathValidator, CertPathValidatorException, toHex, X500Principal, X509CRLEntry } from 'jca-ts';
import { java, ROOT } from '../../support/tools.js';

export function show(value) {
  if (value instanceof Uint8Array) return toHex(value);
  if (value instanceof Date) return `${value.getTime()}`;
  if (value instanceof Set) return `[${[...value].map(show).sort()}]`;
  if (Array.isArray(value)) return `[${value.map(show)}]`;
  if (value instanceof X500Principal) {
    const forms = ['RFC2253', 'RFC1779', 'CANONICAL'].map((format) => value.getName(format));
    return show([value.getEncoded(), ...forms, `${value}`, value.hashCode()]);
  }
  if (value instanceof X509CRLEntry) {
    const names = 'SerialNumber RevocationDate RevocationReason CertificateIssuer CriticalExtensionOIDs';
    return show([...valuesOf(value, names), value.hasExtensions()]);
  }
  if (value?.getValidPolicy) {
    const qualifiers = new Set([...value.getPolicyQualifiers()].map((each) => each.getEncoded()));
    return show([
      value.getDepth(),
      value.getValidPolicy(),
      value.getExpectedPolicies(),
      qualifiers,
      new Set(value.getChildren()),
    ]);
  }
  return String(value);
}

const valuesOf = (object, names) => names.split(' ').map((name) => object[`get${name}`]());

export const describeCertificate = (cert) =>
  show([
    ...valuesOf(cert, 'Version SerialNumber IssuerX500Principal SubjectX500Principal NotBefore NotAfter'),
    ...valuesOf(cert, 'SigAlgName SigAlgOID SigAlgParams Signature TBSCertificate'),
    ...valuesOf(cert.getPublicKey(), 'Algorithm Encoded'),
    ...valuesOf(cert, 'IssuerUniqueID SubjectUniqueID KeyUsage ExtendedKeyUsage BasicConstraints'),
    ...valuesOf(cert, 'SubjectAlternativeNames IssuerAlternativeNames CriticalExtensionOIDs NonCriticalExtensionOIDs'),
    cert.getExtensionValue('2.5.29.14'),
    cert.hasUnsupportedCriticalExtension(),
  ]);

export const describeCrl = (crl) =>
  show([
    ...valuesOf(crl, 'Version IssuerX500Principal ThisUpdate NextUpdate SigAlgName Signature TBSCertList'),
    ...valuesOf(crl, 'CriticalExtensionOIDs NonCriticalExtensionOIDs RevokedCertificates'),
  ]);

/** The JDK's question about a validation, and our answer. */
export function validation(path, params) {
  const flags = [
    params.isExplicitPolicyRequired() && 'e',
    params.isPolicyMappingInhibited() && 'm',
    params.isAnyPolicyInhibited() && 'a',
  ];
  const crls = params.getCertStores().flatMap((store) => store.getCRLs());
  const question = [
    'validate',
    path.getEncoded(),
    [...params.getTrustAnchors()][0].getTrustedCert().getEncoded(),
    params.getDate(),
    flags.filter(Boolean).join(''),
    [...params.getInitialPolicies()].join(),
    crls.map((crl) => toHex(crl.getEncoded())).join(''),
  ];
  try {
    const result = CertPathValidator.getInstance('PKIX').validate(path, params);
    return { question, ours: show([result.getPublicKey().getEncoded(), result.getPolicyTree()]) };
  } catch (error) {
    if (!(error instanceof CertPathValidatorException)) throw error;
    return { question, ours: show([error.getReason(), error.getIndex()]) };
  }
}

/** Puts each case's question to one JVM, and adds its answer. */
export function askJdk(cases) {
  const input = cases.map(({ question }) => question.map(show).join(' ')).join('\n');
  const lines = java([join(ROOT, 'test/interop/certs/Describe.java')], { input })
    .stdout.trim()
    .split('\n');
  return cases.map((each, i) => ({ ...each, theirs: Buffer.from(lines[i], 'hex').toString() }));
}

/** The cases on which we and the JDK differ. */
export const differences = (cases) =>
  askJdk(cases).flatMap(({ label, ours, theirs }) => {
    if (ours === theirs) return [];
    const start = Math.max(0, ours.split('').findIndex((unit, i) => unit !== theirs[i]) - 30);
    return [{ label, ours: ours.slice(start, start + 120), theirs: theirs.slice(start, start + 120) }];
  });
