import { InvalidKeyException, InvalidKeySpecException } from '../exceptions.js';
import { Key, type PrivateKey, type PublicKey, requireKey } from '../keys/key.js';
import { typeName } from '../messages.js';
import type { KeyPairName } from '../names.js';
import { findCandidates, type ProviderArgument } from '../registry/lookup.js';
import { type ClassOf, KeySpec } from '../specs/spec.js';
import type { KeyFactorySpi } from '../spi/algorithms.js';
import { Engine } from './engine.js';

function requireSpec(spec: unknown): KeySpec {
  if (spec instanceof KeySpec) return spec;
  throw new InvalidKeySpecException(
    `Expected a KeySpec, got ${typeName(spec)}. Wrap DER bytes in X509EncodedKeySpec or PKCS8EncodedKeySpec.`,
  );
}

/** Checks the arguments of a factory's `getKeySpec`. */
export function requireSpecRequest(key: unknown, type: unknown): Key {
  if (key instanceof Key && typeof type === 'function') return key;
  throw new InvalidKeySpecException(
    `getKeySpec takes a Key and a spec class, got ${typeName(key)} and ${typeName(type)}.`,
  );
}

/** Converts between asymmetric keys and their specs. Each call chooses its provider anew. */
export class KeyFactory extends Engine<KeyFactorySpi> {
  /** A factory by name, such as `RSA` or `EC`. */
  static getInstance(algorithm: KeyPairName, provider?: ProviderArgument): KeyFactory {
    return new KeyFactory(algorithm, findCandidates('KeyFactory', algorithm, provider));
  }

  /** A public key from a spec, such as an X509EncodedKeySpec. */
  generatePublic(spec: KeySpec): PublicKey {
    return this.choice.choose((spi) => spi.generatePublic(requireSpec(spec)), InvalidKeySpecException).session;
  }

  /** A private key from a spec, such as a PKCS8EncodedKeySpec. */
  generatePrivate(spec: KeySpec): PrivateKey {
    return this.choice.choose((spi) => spi.generatePrivate(requireSpec(spec)), InvalidKeySpecException).session;
  }

  /** The key as a spec of the given class, such as `RSAPublicKeySpec`. */
  getKeySpec<T extends KeySpec>(key: Key | null, type: ClassOf<T>): T {
    const checked = requireSpecRequest(key, type);
    return this.choice.choose((spi) => spi.getKeySpec(checked, type), InvalidKeySpecException).session as T;
  }

  /** The same key as one of this factory's own. */
  translateKey(key: Key | null): Key {
    return this.choice.choose((spi) => spi.translateKey(requireKey(key)), InvalidKeyException).session;
  }
}
