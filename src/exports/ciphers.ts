export { GCMParameterSpec, IvParameterSpec } from '../specs/iv.js';
