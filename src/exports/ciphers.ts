export { ChaCha20ParameterSpec } from '../specs/chacha20.js';
export { GCMParameterSpec, IvParameterSpec } from '../specs/iv.js';
