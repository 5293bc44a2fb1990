import type { Key, PrivateKey, PublicKey, SecretKey } from '../keys/key.js';
import type { AlgorithmParameterSpec, ClassOf, KeySpec, SecretKeyMaterial } from '../specs/spec.js';
import type { Operation, Task } from './operation.js';
import type { GeneratorRequest, InitRequest, Session } from './request.js';

/** A hash function. */
export interface MessageDigestSpi extends Operation<Uint8Array> {
  /** In bytes. */
  readonly digestLength: number;
}

/** A keyed MAC. */
export interface MacSession extends Operation<Uint8Array> {
  /** In bytes, where the parameters change it. */
  readonly macLength?: number;
}

/** A MAC algorithm. See `InitRequest` for how `init` accepts or declines. */
export interface MacSpi {
  /** In bytes. */
  readonly macLength: number;
  init(request: InitRequest): MacSession | undefined;
}

/** A signature algorithm. See `InitRequest` for how the `init` methods accept or decline. */
export interface SignatureSpi {
  /** Set if the algorithm cannot work without parameters. It finishes the sentence "… needs ". */
  readonly needsParams?: string;
  /** The name of the AlgorithmParameters service that encodes its parameters. */
  readonly paramsAlgorithm?: string;
  /** The parameters in force when the caller sets none. */
  readonly defaultParams?: AlgorithmParameterSpec;
  /** Throws InvalidAlgorithmParameterException for a mistake, or returns false to decline. Without it, all are refused. */
  checkParams?(params: AlgorithmParameterSpec): unknown;
  /** Throws InvalidKeyException for an unsuitable key. Asked while `needsParams` keeps `init` waiting. */
  checkKey?(key: Key): void;
  initSign(request: InitRequest<PrivateKey>): Operation<Uint8Array> | undefined;
  /** The operation's extra argument is the signature. A malformed one is a SignatureException. */
  initVerify(request: InitRequest<PublicKey>): Operation<boolean, [signature: Uint8Array]> | undefined;
}

/** A generator of secret keys, key pairs or parameters. See `InitRequest` for how `init` accepts or declines. */
export interface GeneratorSpi<Result> {
  init(request: GeneratorRequest): Task<Result> | undefined;
}

/** Converts between asymmetric keys and specs. Each method throws for input that it cannot take. */
export interface KeyFactorySpi {
  generatePublic(spec: KeySpec): PublicKey;
  generatePrivate(spec: KeySpec): PrivateKey;
  getKeySpec(key: Key, type: ClassOf<KeySpec>): KeySpec;
  translateKey(key: Key): Key;
}

/** Makes secret keys from specs, passwords included. A wrong spec is an InvalidKeySpecException. */
export interface SecretKeyFactorySpi {
  generateSecret(spec: SecretKeyMaterial): Task<SecretKey> | undefined;
  getKeySpec?(key: Key, type: ClassOf<SecretKeyMaterial>): SecretKeyMaterial;
  translateKey?(key: Key): SecretKey;
}

/** A private key, ready to meet peers. */
export interface KeyAgreementSession extends Session {
  /** Validates the peer's key, and returns the work that gives the shared secret. */
  agree(peer: PublicKey): Task<Uint8Array>;
  /** The key to pass on, in an agreement between more than two parties. */
  intermediate?(peer: PublicKey): PublicKey;
}

/** A key agreement. See `InitRequest` for how `init` accepts or declines. */
export interface KeyAgreementSpi {
  init(request: InitRequest<PrivateKey>): KeyAgreementSession | undefined;
}

/** Java's encoding of one kind of parameters. */
export interface AlgorithmParametersSpi {
  /** Returns the spec to hold. Throws InvalidParameterSpecException for the wrong kind. */
  accept(spec: AlgorithmParameterSpec): AlgorithmParameterSpec;
  /** Throws IOException for bad bytes. `format` is the caller's, if any. */
  decode(encoded: Uint8Array, format?: string): AlgorithmParameterSpec;
  encode(spec: AlgorithmParameterSpec, format?: string): Uint8Array;
  /** The same parameters as another class of spec, if there is such a form. */
  convert?(spec: AlgorithmParameterSpec, type: ClassOf<AlgorithmParameterSpec>): AlgorithmParameterSpec | undefined;
  /** The text for `toString`. */
  describe?(spec: AlgorithmParameterSpec): string;
}

/** One random generator, with its own state. `params` are the caller's SecureRandomParameters. */
export interface SecureRandomSpi extends Session {
  /** True only for the operating system's generator. */
  readonly platform?: boolean;
  /** The parameters in force. */
  readonly params?: object;
  nextBytes(bytes: Uint8Array, params?: object): void;
  setSeed(seed: Uint8Array): void;
  generateSeed(length: number): Uint8Array;
  reseed?(params?: object): void;
}
