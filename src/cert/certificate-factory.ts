import { type Bytes, toBytes } from '../bytes.js';
import { Engine } from '../engines/engine.js';
import { findCandidates, type ProviderArgument } from '../registry/lookup.js';
import type { CertificateFactorySpi } from '../spi/certificates.js';
import type { CertPath } from './cert-path.js';
import type { Certificate, X509Certificate } from './certificate.js';
import type { X509CRL } from './crl.js';

/** Reads certificates, revocation lists and paths from DER, PEM, base64 or PKCS#7. */
export class CertificateFactory extends Engine<CertificateFactorySpi> {
  /** A factory by type: `X.509`. */
  static getInstance(type: 'X.509' | (string & {}), provider?: ProviderArgument): CertificateFactory {
    return new CertificateFactory(type, findCandidates('CertificateFactory', type, provider));
  }

  /** The type as it was given to `getInstance`. */
  getType(): string {
    return this.getAlgorithm();
  }

  /** The first certificate of a file. */
  generateCertificate(input: Bytes): X509Certificate {
    return this.choice.preferred().generateCertificate(toBytes(input));
  }

  /** Every certificate of a file, in order. PEM blocks of other kinds are skipped. */
  generateCertificates(input: Bytes): X509Certificate[] {
    return this.choice.preferred().generateCertificates(toBytes(input));
  }

  /** The first revocation list of a file. */
  generateCRL(input: Bytes): X509CRL {
    return this.choice.preferred().generateCRL(toBytes(input));
  }

  /** Every revocation list of a file, in order. */
  generateCRLs(input: Bytes): X509CRL[] {
    return this.choice.preferred().generateCRLs(toBytes(input));
  }

  /** A path from certificates, the target's first, or from its `PkiPath` or `PKCS7` encoding. */
  generateCertPath(input: readonly Certificate[] | Bytes, encoding?: string): CertPath {
    return this.choice.preferred().generateCertPath(Array.isArray(input) ? input : toBytes(input as Bytes), encoding);
  }

  /** The names of the encodings of paths, the default first. */
  getCertPathEncodings(): string[] {
    return [...this.choice.preferred().certPathEncodings];
  }
}
