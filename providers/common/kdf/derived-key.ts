import { IllegalStateException } from '../../../src/exceptions.js';
import { PBEKey } from '../../../src/keys/pbe-key.js';

/** What a key was derived from. */
export interface KeyOrigin {
  readonly password: string;
  readonly salt: Uint8Array | null;
  readonly iterations: number;
}

/** The result of a password-based derivation. It keeps the arrays that it is given. */
export class DerivedKey extends PBEKey {
  readonly #algorithm: string;
  #content: (KeyOrigin & { readonly bytes: Uint8Array }) | undefined;

  constructor(algorithm: string, bytes: Uint8Array, origin: KeyOrigin) {
    super();
    this.#algorithm = algorithm;
    this.#content = { ...origin, bytes };
  }

  getAlgorithm(): string {
    return this.#algorithm;
  }

  getFormat(): string {
    return 'RAW';
  }

  getEncoded(): Uint8Array {
    return this.#live().bytes.slice();
  }

  getPassword(): string {
    return this.#live().password;
  }

  getSalt(): Uint8Array | null {
    return this.#live().salt?.slice() ?? null;
  }

  getIterationCount(): number {
    return this.#live().iterations;
  }

  override destroy(): void {
    this.#content?.bytes.fill(0);
    this.#content = undefined;
  }

  override isDestroyed(): boolean {
    return !this.#content;
  }

  #live(): KeyOrigin & { readonly bytes: Uint8Array } {
    if (!this.#content) throw new IllegalStateException('The key has been destroyed.');
    return this.#content;
  }
}
