import { IllegalStateException } from '../exceptions.js';
import { typeName } from '../messages.js';
import type { AlgorithmParameterSpec } from '../specs/spec.js';

/** Checks a password argument. */
export function toPassword(password: unknown): string | null {
  if (password == null || typeof password === 'string') return password ?? null;
  throw new TypeError(`A password is a string or null, got ${typeName(password)}.`);
}

/** The password of a keystore entry. For PKCS#12 and PEM it can also name the encryption. */
export class PasswordProtection {
  #password: string | null | undefined;
  readonly #algorithm: string | null;
  readonly #params: AlgorithmParameterSpec | null;

  /** `algorithm` is a PBE cipher, such as `PBEWithHmacSHA512AndAES_256`, and `params` a PBEParameterSpec. */
  constructor(password: string | null, algorithm: string | null = null, params: AlgorithmParameterSpec | null = null) {
    this.#password = toPassword(password);
    this.#algorithm = algorithm;
    this.#params = params;
  }

  /** The password. Throws IllegalStateException after `destroy`. */
  getPassword(): string | null {
    if (this.#password === undefined) throw new IllegalStateException('The password has been destroyed.');
    return this.#password;
  }

  /** The cipher's name, or null for the store's default. */
  getProtectionAlgorithm(): string | null {
    return this.#algorithm;
  }

  /** The cipher's parameters, or null for fresh ones. */
  getProtectionParameters(): AlgorithmParameterSpec | null {
    return this.#params;
  }

  /** Drops the password. A JavaScript string cannot be wiped. */
  destroy(): void {
    this.#password = undefined;
  }

  /** True after `destroy`. */
  isDestroyed(): boolean {
    return this.#password === undefined;
  }
}
