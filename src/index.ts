// jca-ts/core: the engines, the SPI and an empty registry.
export type { Bytes } from './bytes.js';
export * from './cert/index.js';
export { AlgorithmParameters } from './engines/algorithm-parameters.js';
export { Cipher } from './engines/cipher.js';
export type { AsyncOptions } from './engines/engine.js';
export { AlgorithmParameterGenerator, KeyGenerator, KeyPairGenerator } from './engines/generators.js';
export { KDF } from './engines/kdf.js';
export { Decapsulator, Encapsulated, Encapsulator, KEM } from './engines/kem.js';
export { KeyAgreement } from './engines/key-agreement.js';
export { KeyFactory } from './engines/key-factory.js';
export { Mac } from './engines/mac.js';
export { MessageDigest } from './engines/message-digest.js';
export { SecretKeyFactory } from './engines/secret-key-factory.js';
export { SecureRandom, SecureRandomParameters } from './engines/secure-random.js';
export { Signature } from './engines/signature.js';
export * from './exceptions.js';
export * from './keys/asymmetric.js';
export { Key, PrivateKey, PublicKey, SecretKey } from './keys/key.js';
export { KeyPair } from './keys/key-pair.js';
export { PBEKey } from './keys/pbe-key.js';
export { SecretKeySpec } from './keys/secret-key-spec.js';
export * from './keystore/index.js';
export type { Limits } from './limits.js';
export type * from './names.js';
export type { Policy, WeakUse } from './policy.js';
export { Provider, Service } from './registry/provider.js';
export { Security } from './registry/security.js';
export { ChaCha20ParameterSpec } from './specs/chacha20.js';
export { DESedeKeySpec, DESKeySpec } from './specs/des.js';
export * from './specs/dh.js';
export {
  Capability,
  DrbgConfiguration,
  type DrbgOptions,
  DrbgParameters,
  Instantiation,
  NextBytes,
  Reseed,
} from './specs/drbg.js';
export * from './specs/dsa.js';
export * from './specs/ec.js';
export * from './specs/edwards.js';
export { EncodedKeySpec, PKCS8EncodedKeySpec, X509EncodedKeySpec } from './specs/encoded-key.js';
export { Expand, Extract, ExtractThenExpand, type HKDFBuilder, HKDFParameterSpec } from './specs/hkdf.js';
export { GCMParameterSpec, IvParameterSpec } from './specs/iv.js';
export { PKCS12KDFParameterSpec, X963KDFParameterSpec, XOFParameterSpec } from './specs/kdf.js';
export { Argon2KeySpec, ScryptKeySpec } from './specs/memory-hard.js';
export * from './specs/named.js';
export { PBEKeySpec, PBEParameterSpec } from './specs/pbe.js';
export { RC2ParameterSpec } from './specs/rc2.js';
export * from './specs/rsa.js';
export * from './specs/rsa-padding.js';
export * from './specs/signature-context.js';
export { AlgorithmParameterSpec, type ClassOf, KeySpec, type SecretKeyMaterial } from './specs/spec.js';
export type * from './spi/algorithms.js';
export type * from './spi/cipher.js';
export type { KDFSpi } from './spi/kdf.js';
export type { DecapsulatorSession, EncapsulatorSession, KEMSpi } from './spi/kem.js';
export type * from './spi/operation.js';
export type * from './spi/request.js';
export type { ServiceDefinition, ServiceRow, ServiceType, SpiByType } from './spi/services.js';
export { fromBase64, fromHex, toBase64, toHex, toUtf8String, utf8 } from './text.js';
