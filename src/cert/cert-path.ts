import { sameBytes, type X509Certificate } from './certificate.js';
import { Typed } from './typed.js';

/** A certification path: the target's certificate, then each issuer's, up to but without the trust anchor's. */
export abstract class CertPath extends Typed {
  /** True for a path of the same certificates. */
  equals(other: unknown): boolean {
    return other instanceof CertPath && sameBytes(this, other);
  }

  /** The certificates, the target's first. */
  abstract getCertificates(): X509Certificate[];
  /** The names of the encodings, the default first. */
  abstract getEncodings(): string[];
  /** The path as `PkiPath`, the default, or as `PKCS7`. */
  abstract getEncoded(encoding?: string): Uint8Array;
}
