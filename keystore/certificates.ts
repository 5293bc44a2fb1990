import { outline, SEQUENCE } from '../providers/pkix/outline.js';
import { lazyCertificate } from '../providers/pkix/x509/certificate.js';
import type { X509Certificate } from '../src/cert/certificate.js';
import { tolerate } from './errors.js';

/**
 * A certificate in a store, which is parsed only on demand, so that an odd one cannot stop a load. Bytes that are no
 * X.509 certificate at all keep their encoding and type, and every other getter throws CertificateParsingException.
 */
export function storedCertificate(bytes: Uint8Array, type = 'X.509'): X509Certificate {
  const certificate = /^X\.?509$/i.test(type) && tolerate(() => lazyCertificate(outline(bytes).encoded));
  const opaque = { getEncoded: () => bytes.slice(), getType: () => type };
  return certificate || Object.assign(lazyCertificate(Uint8Array.of(SEQUENCE, 0)), opaque);
}
