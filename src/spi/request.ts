import type { Key } from '../keys/key.js';
import type { AlgorithmParameterSpec } from '../specs/spec.js';

/** The randomness that an operation must use. */
export interface RandomSource {
  /** Fills the array. */
  nextBytes(bytes: Uint8Array): void;
  /**
   * True if this is the operating system's generator, so that native code may draw from its own instead.
   * If it is false, a provider that cannot use `nextBytes` declines, and a seeded generator stays reproducible.
   */
  isPlatform(): boolean;
}

/**
 * What an engine hands to a provider at `init`. The provider answers in one of three ways:
 * - it returns a session;
 * - it returns undefined for a request that is sound but beyond it, such as another provider's unreadable key;
 * - it throws InvalidKeyException or InvalidAlgorithmParameterException for a mistake.
 *
 * After either refusal the engine asks the next provider, and if none accepts it throws the first exception.
 */
export interface InitRequest<K extends Key = Key> {
  readonly key: K;
  readonly params: AlgorithmParameterSpec | null;
  readonly random: RandomSource;
}

/** What a generator engine hands to a provider. With neither `size` nor `params`, the provider's default applies. */
export interface GeneratorRequest {
  /** In bits. A wrong one is an InvalidParameterException. */
  readonly size: number | null;
  readonly params: AlgorithmParameterSpec | null;
  readonly random: RandomSource;
}

/** What any accepted request may add. */
export interface Session {
  /** Why this use is weak beyond what the algorithm's name and the key's size tell, as a clause. */
  readonly weakness?: string;
}
