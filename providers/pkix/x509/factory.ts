import { CertificateException, CertificateParsingException, CRLException } from '../../../src/exceptions.js';
import type { CertificateFactorySpi } from '../../../src/spi/certificates.js';
import { objectsIn } from '../text/file-objects.js';
import { PATH_ENCODINGS, readCertPath, toCertPath } from './cert-path.js';
import { readCertificate } from './certificate.js';
import { readCrl } from './crl.js';

const certificatesIn = (input: Uint8Array): Generator<Uint8Array, void> =>
  objectsIn(input, 'certificate', {
    what: 'The input',
    Exception: input.length ? CertificateParsingException : CertificateException,
  });

const crlsIn = (input: Uint8Array): Generator<Uint8Array, void> =>
  objectsIn(input, 'crl', { what: 'The input', Exception: CRLException });

/** The X.509 CertificateFactory. As in Java, no bytes at all are an empty list. */
export const x509Factory: CertificateFactorySpi = {
  certPathEncodings: PATH_ENCODINGS,
  generateCertificate: (input) => readCertificate(certificatesIn(input).next().value as Uint8Array),
  generateCertificates: (input) => (input.length > 0 ? Array.from(certificatesIn(input), readCertificate) : []),
  generateCRL: (input) => readCrl(crlsIn(input).next().value as Uint8Array),
  generateCRLs: (input) => (input.length > 0 ? Array.from(crlsIn(input), readCrl) : []),
  generateCertPath: (input, encoding) =>
    input instanceof Uint8Array ? readCertPath(input, encoding) : toCertPath(input),
};
