export type * from '../spi/keystore.js';
export { type Attribute, Entry, PrivateKeyEntry, SecretKeyEntry, TrustedCertificateEntry } from './entries.js';
export { KeyStore } from './key-store.js';
export { PasswordProtection } from './password-protection.js';
export type * from './protection.js';
