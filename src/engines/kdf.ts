import { InvalidAlgorithmParameterException, NoSuchAlgorithmException } from '../exceptions.js';
import type { SecretKey } from '../keys/key.js';
import { takeSecretKey } from '../keys/secret-key-spec.js';
import type { KDFName, SecretKeyName } from '../names.js';
import { findCandidates, type ProviderArgument } from '../registry/lookup.js';
import type { AlgorithmParameterSpec } from '../specs/spec.js';
import type { KDFSpi } from '../spi/kdf.js';
import type { Task } from '../spi/operation.js';
import { type AsyncOptions, Engine } from './engine.js';

function keyMaker(algorithm: string): (bytes: Uint8Array) => SecretKey {
  if (typeof algorithm !== 'string' || !algorithm) {
    throw new NoSuchAlgorithmException("deriveKey needs the key's algorithm, such as 'AES'.");
  }
  return (bytes) => takeSecretKey(bytes, algorithm);
}

/** A key derivation function, as in JDK 25. Each call chooses its provider anew. */
export class KDF extends Engine<KDFSpi> {
  /** A function by name, such as `HKDF-SHA256`. */
  static getInstance(algorithm: KDFName, provider?: ProviderArgument): KDF {
    return new KDF(algorithm, findCandidates('KDF', algorithm, provider));
  }

  /** The name of the provider that `getProvider` returns. */
  getProviderName(): string {
    return this.getProvider().getName();
  }

  /** Null, since every function takes all of its parameters with each derivation. */
  getParameters(): null {
    return null;
  }

  /** The bytes that a spec, such as an HKDFParameterSpec, asks for. */
  deriveData(spec: AlgorithmParameterSpec): Uint8Array {
    const accepted = this.choice.choose((spi) => spi.derive(spec), InvalidAlgorithmParameterException);
    return this.choice.run(accepted, 'deriveData');
  }

  /** As `deriveData`, and it keeps the event loop responsive. */
  async deriveDataAsync(spec: AlgorithmParameterSpec, options?: AsyncOptions): Promise<Uint8Array> {
    const attempt = (spi: KDFSpi): Task<Uint8Array> | undefined => spi.derive(spec);
    const accepted = this.choice.choose(attempt, InvalidAlgorithmParameterException);
    return this.choice.runAsync(accepted, attempt, options?.signal);
  }

  /** The same bytes as a key for `algorithm`. */
  deriveKey(algorithm: SecretKeyName, spec: AlgorithmParameterSpec): SecretKey {
    return keyMaker(algorithm)(this.deriveData(spec));
  }

  /** As `deriveKey`, and it keeps the event loop responsive. */
  async deriveKeyAsync(
    algorithm: SecretKeyName,
    spec: AlgorithmParameterSpec,
    options?: AsyncOptions,
  ): Promise<SecretKey> {
    return keyMaker(algorithm)(await this.deriveDataAsync(spec, options));
  }
}
