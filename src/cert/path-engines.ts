import { Engine } from '../engines/engine.js';
import { findCandidates, type ProviderArgument } from '../registry/lookup.js';
import type { CertPathBuilderSpi, CertPathValidatorSpi } from '../spi/certificates.js';
import type { CertPath } from './cert-path.js';

/** The parameters of a path algorithm. They also tell the type checker what it returns, so results need no cast. */
export interface CertPathParameters<Validated = unknown, Built = unknown> {
  /** Never set: it only carries the types. */
  readonly resultTypes?: { validated: Validated; built: Built };
  /** A copy that can change on its own. */
  clone(): unknown;
}

/** Checks a certification path. */
export class CertPathValidator extends Engine<CertPathValidatorSpi> {
  /** A validator by name: `PKIX`. */
  static getInstance(algorithm: 'PKIX' | (string & {}), provider?: ProviderArgument): CertPathValidator {
    return new CertPathValidator(algorithm, findCandidates('CertPathValidator', algorithm, provider));
  }

  /** `PKIX`. */
  static getDefaultType(): string {
    return 'PKIX';
  }

  /** Returns only for a valid path. Otherwise throws CertPathValidatorException. */
  validate<Result>(path: CertPath, params: CertPathParameters<Result>): Result {
    return this.choice.preferred().validate(path, params) as Result;
  }
}

/** Finds a valid certification path. */
export class CertPathBuilder extends Engine<CertPathBuilderSpi> {
  /** A builder by name: `PKIX`. */
  static getInstance(algorithm: 'PKIX' | (string & {}), provider?: ProviderArgument): CertPathBuilder {
    return new CertPathBuilder(algorithm, findCandidates('CertPathBuilder', algorithm, provider));
  }

  /** `PKIX`. */
  static getDefaultType(): string {
    return 'PKIX';
  }

  /** A path that is already validated. Throws CertPathBuilderException if there is none. */
  build<Result>(params: CertPathParameters<unknown, Result>): Result {
    return this.choice.preferred().build(params) as Result;
  }
}
