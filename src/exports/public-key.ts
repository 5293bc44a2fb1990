export { EncodedKeySpec, PKCS8EncodedKeySpec, X509EncodedKeySpec } from '../specs/encoded-key.js';
