export { KDF } from '../engines/kdf.js';
export { SecureRandom, SecureRandomParameters } from '../engines/secure-random.js';
export { PBEKey } from '../keys/pbe-key.js';
export {
  Capability,
  DrbgConfiguration,
  type DrbgOptions,
  DrbgParameters,
  Instantiation,
  NextBytes,
  Reseed,
} from '../specs/drbg.js';
export { Expand, Extract, ExtractThenExpand, type HKDFBuilder, HKDFParameterSpec } from '../specs/hkdf.js';
export { PBEKeySpec, PBEParameterSpec } from '../specs/pbe.js';
export type { KDFSpi } from '../spi/kdf.js';
