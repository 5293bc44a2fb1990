// What the root exports for key derivation, and the core leaves out to stay small.
export { Argon2KeySpec, ScryptKeySpec } from '../../src/specs/memory-hard.js';
export { PKCS12KDFParameterSpec, X963KDFParameterSpec, XOFParameterSpec } from '../../src/specs/other-kdfs.js';
export { EncryptedPrivateKeyInfo } from './pbe/encrypted-private-key-info.js';
