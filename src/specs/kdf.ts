// The inputs of the KDF engine's functions that the JDK lacks.
import { type Bytes, toBytes } from '../bytes.js';
import { IllegalArgumentException } from '../exceptions.js';
import { requirePassword, requirePositive } from './arguments.js';
import { AlgorithmParameterSpec } from './spec.js';

/** What the specs share: the length of the result. */
abstract class OutputLengthSpec extends AlgorithmParameterSpec {
  readonly #length: number;

  protected constructor(length: number) {
    super();
    this.#length = requirePositive(length, 'The length');
  }

  /** The output's length in bytes. */
  getLength(): number {
    return this.#length;
  }
}

/** A message and an output length in bytes, for the KDFs `SHAKE128` and `SHAKE256`. */
export class XOFParameterSpec extends OutputLengthSpec {
  readonly #input: Uint8Array;

  constructor(input: Bytes, length: number) {
    super(length);
    this.#input = toBytes(input).slice();
  }

  /** A new copy of the message. */
  getInput(): Uint8Array {
    return this.#input.slice();
  }
}

/** The inputs of ANSI X9.63's derivation, for a KDF such as `X963KDF-SHA256`. `length` is in bytes. */
export class X963KDFParameterSpec extends OutputLengthSpec {
  readonly #secret: Uint8Array;
  readonly #sharedInfo: Uint8Array;

  constructor(secret: Bytes, sharedInfo: Bytes | null, length: number) {
    super(length);
    this.#secret = toBytes(secret, 'The secret').slice();
    this.#sharedInfo = toBytes(sharedInfo ?? new Uint8Array(0), 'The shared information').slice();
  }

  /** A new copy of the shared secret. */
  getSecret(): Uint8Array {
    return this.#secret.slice();
  }

  /** A new copy of the shared information. */
  getSharedInfo(): Uint8Array {
    return this.#sharedInfo.slice();
  }
}

/** The inputs of RFC 7292's derivation, for a KDF such as `PKCS12KDF-SHA256`. */
export class PKCS12KDFParameterSpec extends OutputLengthSpec {
  readonly #password: string | null;
  readonly #salt: Uint8Array;
  readonly #iterationCount: number;
  readonly #id: number;

  /**
   * `id` is 1 for a key, 2 for an IV and 3 for a MAC key. `length` is in bytes. A null password is no bytes at all,
   * while the empty one is a zero code unit.
   */
  constructor(password: string | null, salt: Bytes, iterationCount: number, id: number, length: number) {
    super(length);
    if (![1, 2, 3].includes(id))
      throw new IllegalArgumentException('The id is 1 for a key, 2 for an IV, 3 for a MAC key.');
    this.#password = password === null ? null : requirePassword(password);
    this.#salt = toBytes(salt, 'The salt').slice();
    this.#iterationCount = requirePositive(iterationCount, 'The iteration count');
    this.#id = id;
  }

  /** The password, or null. */
  getPassword(): string | null {
    return this.#password;
  }

  /** A new copy of the salt. */
  getSalt(): Uint8Array {
    return this.#salt.slice();
  }

  /** The iteration count. */
  getIterationCount(): number {
    return this.#iterationCount;
  }

  /** What the bytes are for: 1, 2 or 3. */
  getId(): number {
    return this.#id;
  }
}
