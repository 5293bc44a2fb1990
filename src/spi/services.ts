import type { SecretKey } from '../keys/key.js';
import type { KeyPair } from '../keys/key-pair.js';
import type { AlgorithmParameterSpec } from '../specs/spec.js';
import type {
  AlgorithmParametersSpi,
  GeneratorSpi,
  KeyAgreementSpi,
  KeyFactorySpi,
  MacSpi,
  MessageDigestSpi,
  SecretKeyFactorySpi,
  SecureRandomSpi,
  SignatureSpi,
} from './algorithms.js';
import type { CertificateSpiByType } from './certificates.js';
import type { CipherSpi, CipherVariant } from './cipher.js';
import type { KDFSpi } from './kdf.js';
import type { KEMSpi } from './kem.js';
import type { KeyStoreSpi } from './keystore.js';

/** The SPI behind each engine. */
export interface SpiByType extends CertificateSpiByType {
  AlgorithmParameterGenerator: GeneratorSpi<AlgorithmParameterSpec>;
  AlgorithmParameters: AlgorithmParametersSpi;
  Cipher: CipherSpi;
  KDF: KDFSpi;
  KEM: KEMSpi;
  KeyAgreement: KeyAgreementSpi;
  KeyFactory: KeyFactorySpi;
  KeyGenerator: GeneratorSpi<SecretKey>;
  KeyPairGenerator: GeneratorSpi<KeyPair>;
  KeyStore: KeyStoreSpi;
  Mac: MacSpi;
  MessageDigest: MessageDigestSpi;
  SecretKeyFactory: SecretKeyFactorySpi;
  SecureRandom: SecureRandomSpi;
  Signature: SignatureSpi;
}

/** The name of an engine class. */
export type ServiceType = keyof SpiByType;

/** What `create` gets: a cipher's mode and padding, or else the parameters given to `getInstance`, if any. */
export type CreateArgument<T extends ServiceType> = T extends 'Cipher' ? CipherVariant : object | undefined;

/** One row of a provider's table, for one engine. */
export interface ServiceRow<T extends ServiceType> {
  readonly type: T;
  /** The standard name. For a cipher: `AES`, `AES/CBC`, `AES//NoPadding` or a whole transformation. */
  readonly algorithm: string;
  readonly aliases?: readonly string[];
  /** Dotted OIDs. Each also answers with the prefix `OID.`. */
  readonly oids?: readonly string[];
  /** Facts for `Security.getProviders(filter)`. A cipher lists `SupportedModes` and `SupportedPaddings`, split by `|`. */
  readonly attributes?: Readonly<Record<string, string>>;
  /** An async-only service is asked last at `init`, and first by the async twins. */
  readonly asyncOnly?: boolean;
  /** Makes the SPI. A cipher throws NoSuchAlgorithmException for a mode it lacks, NoSuchPaddingException for a padding. */
  create(argument: CreateArgument<T>): SpiByType[T];
}

/** One row of a provider's table, for any engine. */
export type ServiceDefinition = { [T in ServiceType]: ServiceRow<T> }[ServiceType];
