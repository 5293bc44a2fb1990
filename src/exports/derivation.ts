export { SecureRandom, SecureRandomParameters } from '../engines/secure-random.js';
export { PBEKey } from '../keys/pbe-key.js';
export { PBEKeySpec, PBEParameterSpec } from '../specs/pbe.js';
