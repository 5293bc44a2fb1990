import { equalBytes } from '../../../src/bytes.js';
import { X509Certificate } from '../../../src/cert/certificate.js';
import type { X509CRL } from '../../../src/cert/crl.js';
import {
  CertificateParsingException,
  GeneralSecurityException,
  IllegalArgumentException,
} from '../../../src/exceptions.js';
import { typeName } from '../../../src/messages.js';
import { authorityKeyIdentifier, subjectKeyIdentifier } from '../extensions/basic.js';
import { extensionOf } from '../extensions/codec.js';
import { sameName } from '../names/x500-principal.js';

/** Checks a certificate argument. */
export function requireCertificate(certificate: unknown): X509Certificate {
  if (certificate instanceof X509Certificate) return certificate;
  throw new IllegalArgumentException(`Expected an X509Certificate, got ${typeName(certificate)}.`);
}

/** False for bytes that a keystore held as a certificate, but that cannot be parsed. */
export function isReadable(certificate: X509Certificate): boolean {
  try {
    return certificate.getVersion() > 0;
  } catch (error) {
    if (error instanceof CertificateParsingException) return false;
    throw error;
  }
}

const isNamedBy = (signed: X509Certificate | X509CRL, issuer: X509Certificate): boolean =>
  sameName(signed.getIssuerX500Principal(), issuer.getSubjectX500Principal());

/** True if the subject and the issuer have the same name. */
export function isSelfIssued(certificate: X509Certificate): boolean {
  return isNamedBy(certificate, certificate);
}

/** True if the names chain, and the key identifiers too where both have one. It checks no signature. */
export function isIssuedBy(certificate: X509Certificate, issuer: X509Certificate): boolean {
  if (!isNamedBy(certificate, issuer)) return false;
  try {
    const wanted = extensionOf(certificate, authorityKeyIdentifier)?.keyIdentifier;
    const offered = extensionOf(issuer, subjectKeyIdentifier);
    return !wanted || !offered || equalBytes(wanted, offered);
  } catch (error) {
    // Identifiers are only hints.
    if (error instanceof CertificateParsingException) return true;
    throw error;
  }
}

/** True if the names chain and the signature holds. */
export function isSignedBy(signed: X509Certificate | X509CRL, issuer: X509Certificate): boolean {
  if (!isNamedBy(signed, issuer)) return false;
  try {
    signed.verify(issuer.getPublicKey());
    return true;
  } catch (error) {
    if (error instanceof GeneralSecurityException) return false;
    throw error;
  }
}

/** True if the certificate's own key signed it. */
export function isSelfSigned(certificate: X509Certificate): boolean {
  return isSignedBy(certificate, certificate);
}
