import type { AlgorithmParameterSpec } from '../specs/spec.js';
import type { Task } from './operation.js';

/** A key derivation function. A wrong spec is an InvalidAlgorithmParameterException; an unreadable key is declined. */
export interface KDFSpi {
  derive(spec: AlgorithmParameterSpec): Task<Uint8Array> | undefined;
}
