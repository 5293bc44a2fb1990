import { InvalidKeyException, InvalidKeySpecException } from '../exceptions.js';
import { type Key, requireKey, type SecretKey } from '../keys/key.js';
import type { SecretKeyFactoryName } from '../names.js';
import { findCandidates, type ProviderArgument } from '../registry/lookup.js';
import type { ClassOf, SecretKeyMaterial } from '../specs/spec.js';
import type { SecretKeyFactorySpi } from '../spi/algorithms.js';
import type { Task } from '../spi/operation.js';
import { type AsyncOptions, Engine } from './engine.js';
import { requireSpecRequest } from './key-factory.js';

/** Makes secret keys from specs, and derives them from passwords. Each call chooses its provider anew. */
export class SecretKeyFactory extends Engine<SecretKeyFactorySpi> {
  /** A factory by name, such as `PBKDF2WithHmacSHA256`. */
  static getInstance(algorithm: SecretKeyFactoryName, provider?: ProviderArgument): SecretKeyFactory {
    return new SecretKeyFactory(algorithm, findCandidates('SecretKeyFactory', algorithm, provider));
  }

  /** A key from a spec, such as a PBEKeySpec. */
  generateSecret(spec: SecretKeyMaterial): SecretKey {
    return this.choice.run(
      this.choice.choose((spi) => spi.generateSecret(spec), InvalidKeySpecException),
      'generateSecret',
    );
  }

  /** As `generateSecret`, and it keeps the event loop responsive. */
  async generateSecretAsync(spec: SecretKeyMaterial, options?: AsyncOptions): Promise<SecretKey> {
    const attempt = (spi: SecretKeyFactorySpi): Task<SecretKey> | undefined => spi.generateSecret(spec);
    return this.choice.runAsync(this.choice.choose(attempt, InvalidKeySpecException), attempt, options?.signal);
  }

  /** The key as a spec of the given class, such as `DESKeySpec`. */
  getKeySpec<T extends SecretKeyMaterial>(key: Key | null, type: ClassOf<T>): T {
    const checked = requireSpecRequest(key, type);
    return this.choice.choose((spi) => spi.getKeySpec?.(checked, type), InvalidKeySpecException).session as T;
  }

  /** The same key as one of this factory's own. */
  translateKey(key: Key | null): SecretKey {
    return this.choice.choose((spi) => spi.translateKey?.(requireKey(key)), InvalidKeyException).session;
  }
}
