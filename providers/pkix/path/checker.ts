import type { X509Certificate } from '../../../src/cert/certificate.js';

/** A further check on each certificate of a path. Extend it, and pass it to `PKIXParameters.addCertPathChecker`. */
export abstract class PKIXCertPathChecker {
  /** Starts a path. `forward` is always false: certificates come from the anchor's side down to the target. */
  abstract init(forward: boolean): void;
  /** Whether it could also take certificates from the target up. */
  abstract isForwardCheckingSupported(): boolean;
  /** The OIDs of the extensions that it handles, or null. */
  abstract getSupportedExtensions(): Set<string> | null;
  /** Throws CertPathValidatorException to refuse a certificate, and deletes from the set what it has handled. */
  abstract check(certificate: X509Certificate, unresolvedCritExts: Set<string>): void;
}
