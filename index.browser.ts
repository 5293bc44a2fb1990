// jca-ts for browsers: everything, with the portable providers installed.
import { KeyStoreProvider } from './keystore/index.js';
import { LegacyProvider } from './providers/legacy/index.js';
import { NobleProvider } from './providers/noble/index.js';
import { PkixProvider } from './providers/pkix/index.js';
import { WasmProvider } from './providers/wasm/index.js';
import { WebCryptoProvider } from './providers/webcrypto/index.js';
import { Security } from './src/index.js';

export * from './keystore/index.js';
export { SealedObject } from './providers/common/objects/sealed-object.js';
export { SignedObject } from './providers/common/objects/signed-object.js';
export { EncryptedPrivateKeyInfo } from './providers/common/pbe/encrypted-private-key-info.js';
export * from './providers/common/streams.js';
export * from './providers/legacy/index.js';
export * from './providers/noble/index.js';
export * from './providers/pkix/index.js';
export * from './providers/pkix/keys/jwk.js';
export * from './providers/wasm/index.js';
export * from './providers/webcrypto/index.js';
export * from './src/index.js';

for (const Default of [
  WasmProvider,
  NobleProvider,
  LegacyProvider,
  PkixProvider,
  KeyStoreProvider,
  WebCryptoProvider,
]) {
  Security.addProvider(new Default());
}
