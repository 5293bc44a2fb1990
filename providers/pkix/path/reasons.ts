import {
  type BasicReason as Basic,
  CertPathValidatorException,
  type PKIXReason as Pkix,
} from '../../../src/cert/exceptions.js';

/** Why any kind of path may be invalid. */
export type BasicReason = Basic;

/** The values of `CertPathValidatorException.getReason` that suit any kind of path. */
export const BasicReason: { readonly [Name in Basic]: Name } = {
  UNSPECIFIED: 'UNSPECIFIED',
  EXPIRED: 'EXPIRED',
  NOT_YET_VALID: 'NOT_YET_VALID',
  REVOKED: 'REVOKED',
  UNDETERMINED_REVOCATION_STATUS: 'UNDETERMINED_REVOCATION_STATUS',
  INVALID_SIGNATURE: 'INVALID_SIGNATURE',
  ALGORITHM_CONSTRAINED: 'ALGORITHM_CONSTRAINED',
};

/** Why a path may be invalid by RFC 5280. */
export type PKIXReason = Pkix;

/** The values of `CertPathValidatorException.getReason` that are PKIX's own. */
export const PKIXReason: { readonly [Name in Pkix]: Name } = {
  NAME_CHAINING: 'NAME_CHAINING',
  INVALID_KEY_USAGE: 'INVALID_KEY_USAGE',
  INVALID_POLICY: 'INVALID_POLICY',
  NO_TRUST_ANCHOR: 'NO_TRUST_ANCHOR',
  UNRECOGNIZED_CRIT_EXT: 'UNRECOGNIZED_CRIT_EXT',
  NOT_CA_CERT: 'NOT_CA_CERT',
  PATH_TOO_LONG: 'PATH_TOO_LONG',
  INVALID_NAME: 'INVALID_NAME',
};

/** Rejects the certificate being checked. The validator adds which one it is. */
export function reject(reason: Basic | Pkix, message: string, cause?: unknown): never {
  throw new CertPathValidatorException(message, cause, null, -1, reason);
}
