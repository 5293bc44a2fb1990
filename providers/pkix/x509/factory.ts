import { CertificateParsingException } from '../../../src/exceptions.js';
import type { CertificateFactorySpi } from '../../../src/spi/certificates.js';
import { objectsIn } from '../text/file-objects.js';
import { readCertificate } from './certificate.js';

const CERTIFICATES = { what: 'The input', Exception: CertificateParsingException };

/** The X.509 CertificateFactory. As in Java, no bytes at all are an empty list. */
export const x509Factory: CertificateFactorySpi = {
  generateCertificate(input) {
    const [first] = objectsIn(input, 'certificate', CERTIFICATES);
    return readCertificate(first);
  },
  generateCertificates: (input) =>
    input.length ? Array.from(objectsIn(input, 'certificate', CERTIFICATES), readCertificate) : [],
};
