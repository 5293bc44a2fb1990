import { IllegalStateException } from '../../src/exceptions.js';
import { SecretKey } from '../../src/keys/key.js';

/** A secret key that, unlike a SecretKeySpec, may be empty, as a password may. It keeps the array that it is given. */
export class RawKey extends SecretKey {
  readonly #algorithm: string;
  #bytes: Uint8Array | undefined;

  constructor(algorithm: string, bytes: Uint8Array) {
    super();
    this.#algorithm = algorithm;
    this.#bytes = bytes;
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

  override destroy(): void {
    this.#bytes?.fill(0);
    this.#bytes = undefined;
  }

  override isDestroyed(): boolean {
    return !this.#bytes;
  }
}
