import { CertificateException, CertificateParsingException, CRLException } from '../../../src/exceptions.js';
import type { CertificateFactorySpi } from '../../../src/spi/certificates.js';
import { allObjectsIn, objectsIn } from '../text/file-objects.js';
import { PATH_ENCODINGS, readCertPath, toCertPath } from './cert-path.js';
import { readCertificate } from './certificate.js';
import { readCrl } from './crl.js';

const CERTIFICATES = { what: 'The input', Exception: CertificateParsingException };
const CRLS = { what: 'The input', Exception: CRLException };

/** The X.509 CertificateFactory. As in Java, no bytes at all are an empty list. */
export const x509Factory: CertificateFactorySpi = {
  certPathEncodings: PATH_ENCODINGS,
  generateCertificate(input) {
    const source = input.length > 0 ? CERTIFICATES : { ...CERTIFICATES, Exception: CertificateException };
    const [first] = objectsIn(input, 'certificate', source);
    return readCertificate(first);
  },
  generateCertificates: (input) =>
    input.length > 0 ? allObjectsIn(input, 'certificate', CERTIFICATES).map(readCertificate) : [],
  generateCRL(input) {
    const [first] = objectsIn(input, 'crl', CRLS);
    return readCrl(first);
  },
  generateCRLs: (input) => (input.length > 0 ? allObjectsIn(input, 'crl', CRLS).map(readCrl) : []),
  generateCertPath: (input, encoding) =>
    input instanceof Uint8Array ? readCertPath(input, encoding) : toCertPath(input),
};
