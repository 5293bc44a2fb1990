export { ChaCha20ParameterSpec } from '../specs/chacha20.js';
export { DESedeKeySpec, DESKeySpec } from '../specs/des.js';
export { GCMParameterSpec, IvParameterSpec } from '../specs/iv.js';
export { RC2ParameterSpec } from '../specs/rc2.js';
