import { outline, SEQUENCE } from '../providers/pkix/outline.js';
import { readPem } from '../providers/pkix/text/pem.js';
import { lazyCertificate } from '../providers/pkix/x509/certificate.js';
import type { X509Certificate } from '../src/cert/certificate.js';
import { KEYSTORE_ASN1, tolerate } from './errors.js';

/** Java hands the bytes to its CertificateFactory, so stores exist that hold PEM here, or bytes after the end. */
function derIn(bytes: Uint8Array): Uint8Array {
  const blocks = bytes[0] === SEQUENCE ? [] : readPem(bytes, KEYSTORE_ASN1);
  return outline(blocks.length === 1 ? blocks[0].der : bytes).encoded;
}

/**
 * A certificate in a store, which is parsed only on demand, so that an odd one cannot stop a load. Bytes that are no
 * X.509 certificate at all keep their encoding and type, and every other getter throws CertificateParsingException.
 */
export function storedCertificate(bytes: Uint8Array, type = 'X.509'): X509Certificate {
  const certificate = /^X\.?509$/i.test(type) && tolerate(() => lazyCertificate(derIn(bytes)));
  const opaque = { getEncoded: () => bytes.slice(), getType: () => type };
  return certificate || Object.assign(lazyCertificate(Uint8Array.of(SEQUENCE, 0)), opaque);
}
