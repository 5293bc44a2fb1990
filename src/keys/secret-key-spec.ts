import { type Bytes, toRange } from '../bytes.js';
import { IllegalArgumentException, IllegalStateException } from '../exceptions.js';
import { SecretKey } from './key.js';

/** A secret key made from raw bytes, which it copies. The engine that uses it checks the length. */
export class SecretKeySpec extends SecretKey {
  readonly #algorithm: string;
  #bytes: Uint8Array | null;

  constructor(key: Bytes | null, algorithm: string);
  constructor(key: Bytes | null, offset: number, length: number, algorithm: string);
  constructor(key: Bytes | null, second: string | number, length?: number, last?: string) {
    super();
    const ranged = typeof second === 'number';
    const algorithm = ranged ? last : second;
    this.#bytes = toRange(key, ranged ? second : undefined, length, 'The key').slice();
    if (this.#bytes.length === 0) throw new IllegalArgumentException('The key is empty.');
    if (typeof algorithm !== 'string') {
      throw new IllegalArgumentException("SecretKeySpec needs the key's algorithm, such as 'AES'.");
    }
    this.#algorithm = algorithm;
  }

  getAlgorithm(): string {
    return this.#algorithm;
  }

  getFormat(): string {
    return 'RAW';
  }

  getEncoded(): Uint8Array {
    if (!this.#bytes) throw new IllegalStateException('The key has been destroyed.');
    return this.#bytes.slice();
  }

  /** Wipes this object's copy of the key. Engines that are already initialised keep their own. */
  override destroy(): void {
    this.#bytes?.fill(0);
    this.#bytes = null;
  }

  override isDestroyed(): boolean {
    return !this.#bytes;
  }
}

/** Moves bytes into a key, and wipes the array that held them. */
export function takeSecretKey(bytes: Uint8Array, algorithm: string): SecretKeySpec {
  const key = new SecretKeySpec(bytes, algorithm);
  bytes.fill(0);
  return key;
}
