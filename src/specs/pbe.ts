import { type Bytes, toBytes } from '../bytes.js';
import { IllegalArgumentException, IllegalStateException } from '../exceptions.js';
import { requirePassword, requirePositive } from './arguments.js';
import { AlgorithmParameterSpec, KeySpec } from './spec.js';

/** A password, and for PBKDF2 a salt, an iteration count and a key length in bits. */
export class PBEKeySpec extends KeySpec {
  #password: string | null;
  readonly #salt: Uint8Array | undefined;
  readonly #iterationCount: number = 0;
  readonly #keyLength: number = 0;

  constructor(password: string | null);
  constructor(password: string | null, salt: Bytes, iterationCount: number, keyLength?: number);
  constructor(password: string | null, ...rest: [Bytes?, number?, number?]) {
    super();
    this.#password = requirePassword(password);
    if (rest.length === 0) return;
    const [salt, iterationCount, keyLength] = rest;
    this.#salt = toBytes(salt, 'The salt').slice();
    if (this.#salt.length === 0) throw new IllegalArgumentException('The salt is empty.');
    this.#iterationCount = requirePositive(iterationCount, 'The iteration count');
    if (keyLength !== undefined) this.#keyLength = requirePositive(keyLength, 'The key length');
  }

  /** Drops this object's reference to the password. JavaScript cannot wipe a string. */
  clearPassword(): void {
    this.#password = null;
  }

  /** The password. Throws IllegalStateException after `clearPassword`. */
  getPassword(): string {
    if (this.#password === null) throw new IllegalStateException('The password has been cleared.');
    return this.#password;
  }

  /** A new copy of the salt, or null. */
  getSalt(): Uint8Array | null {
    return this.#salt?.slice() ?? null;
  }

  /** The iteration count, or 0. */
  getIterationCount(): number {
    return this.#iterationCount;
  }

  /** The key length in bits, or 0. */
  getKeyLength(): number {
    return this.#keyLength;
  }
}

/** The salt and iteration count of a password-based cipher or MAC, and for PBES2 the IV. The engine checks them. */
export class PBEParameterSpec extends AlgorithmParameterSpec {
  readonly #salt: Uint8Array;
  readonly #iterationCount: number;
  readonly #cipherParams: AlgorithmParameterSpec | null;

  constructor(salt: Bytes, iterationCount: number, paramSpec: AlgorithmParameterSpec | null = null) {
    super();
    if (typeof iterationCount !== 'number' || (iterationCount | 0) !== iterationCount) {
      throw new IllegalArgumentException('The iteration count must be a 32-bit integer.');
    }
    this.#salt = toBytes(salt, 'The salt').slice();
    this.#iterationCount = iterationCount;
    this.#cipherParams = paramSpec;
  }

  /** A new copy of the salt. */
  getSalt(): Uint8Array {
    return this.#salt.slice();
  }

  /** The iteration count. */
  getIterationCount(): number {
    return this.#iterationCount;
  }

  /** The underlying cipher's parameters, such as an IvParameterSpec, or null. */
  getParameterSpec(): AlgorithmParameterSpec | null {
    return this.#cipherParams;
  }
}
