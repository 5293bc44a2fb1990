import { GeneralSecurityException } from '../exceptions.js';
import type { CertPath } from './cert-path.js';

/** Why any kind of path may be invalid. */
export type BasicReason =
  | 'UNSPECIFIED'
  | 'EXPIRED'
  | 'NOT_YET_VALID'
  | 'REVOKED'
  | 'UNDETERMINED_REVOCATION_STATUS'
  | 'INVALID_SIGNATURE'
  | 'ALGORITHM_CONSTRAINED';

/** Why a path may be invalid by RFC 5280. */
export type PKIXReason =
  | 'NAME_CHAINING'
  | 'INVALID_KEY_USAGE'
  | 'INVALID_POLICY'
  | 'NO_TRUST_ANCHOR'
  | 'UNRECOGNIZED_CRIT_EXT'
  | 'NOT_CA_CERT'
  | 'PATH_TOO_LONG'
  | 'INVALID_NAME';

type Reason = BasicReason | PKIXReason | (string & {});

/** A path is not valid. It tells which certificate is at fault, and why. */
export class CertPathValidatorException extends GeneralSecurityException {
  readonly #details: [certPath?: CertPath | null, index?: number, reason?: Reason];

  constructor(
    message?: string,
    cause?: unknown,
    ...details: [certPath?: CertPath | null, index?: number, reason?: Reason]
  ) {
    super(message, cause ?? undefined);
    this.#details = details;
  }

  override get name(): string {
    return 'CertPathValidatorException';
  }

  /** The path, or null. */
  getCertPath(): CertPath | null {
    return this.#details[0] ?? null;
  }

  /** The place in the path of the certificate at fault, from 0 for the target's. -1 if it is no single one. */
  getIndex(): number {
    return this.#details[1] ?? -1;
  }

  /** One of `BasicReason` or `PKIXReason`. */
  getReason(): Reason {
    return this.#details[2] ?? 'UNSPECIFIED';
  }
}

/** No valid path was found. Where one was found but invalid, the `cause` is its CertPathValidatorException. */
export class CertPathBuilderException extends GeneralSecurityException {
  override get name(): string {
    return 'CertPathBuilderException';
  }
}

/** A CertStore cannot be read. */
export class CertStoreException extends GeneralSecurityException {
  override get name(): string {
    return 'CertStoreException';
  }
}
