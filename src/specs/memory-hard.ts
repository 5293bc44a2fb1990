// Bouncy Castle's specs for scrypt and Argon2. The factory checks the settings.

import { type Bytes, toBytes } from '../bytes.js';
import { copyOrNull, requirePassword } from './arguments.js';
import { KeySpec } from './spec.js';

/** What the two specs share. */
export abstract class MemoryHardKeySpec extends KeySpec {
  readonly #password: string;
  readonly #salt: Uint8Array;
  readonly #keyLength: number;

  protected constructor(password: string | null, salt: Bytes, keyLength: number) {
    super();
    this.#password = requirePassword(password);
    this.#salt = toBytes(salt, 'The salt').slice();
    this.#keyLength = keyLength;
  }

  /** The password, which is used as UTF-8. */
  getPassword(): string {
    return this.#password;
  }

  /** A new copy of the salt. */
  getSalt(): Uint8Array {
    return this.#salt.slice();
  }

  /** The key length in bits. */
  getKeyLength(): number {
    return this.#keyLength;
  }
}

/** The inputs of scrypt (RFC 7914), for the SecretKeyFactory `SCRYPT`. */
export class ScryptKeySpec extends MemoryHardKeySpec {
  readonly #cost: number;
  readonly #blockSize: number;
  readonly #parallelization: number;

  /** The three settings are the RFC's N, r and p. `keySize` is in bits. */
  constructor(
    password: string | null,
    salt: Bytes,
    costParameter: number,
    blockSize: number,
    parallelizationParameter: number,
    keySize: number,
  ) {
    super(password, salt, keySize);
    this.#cost = costParameter;
    this.#blockSize = blockSize;
    this.#parallelization = parallelizationParameter;
  }

  /** N, a power of two. */
  getCostParameter(): number {
    return this.#cost;
  }

  /** r. The derivation takes 128 × N × r bytes of memory. */
  getBlockSize(): number {
    return this.#blockSize;
  }

  /** p. */
  getParallelizationParameter(): number {
    return this.#parallelization;
  }
}

type Argon2Inputs = [
  password: string | null,
  salt: Bytes,
  iterations: number,
  memoryKiB: number,
  parallelism: number,
  keySize: number,
  secret?: Bytes | null,
  additional?: Bytes | null,
];
type FullArgon2Inputs = [variant: number, version: number, ...Argon2Inputs];

/** The inputs of Argon2 (RFC 9106), for the SecretKeyFactory `ARGON2`. */
export class Argon2KeySpec extends MemoryHardKeySpec {
  static readonly ARGON2_d = 0;
  static readonly ARGON2_i = 1;
  static readonly ARGON2_id = 2;
  static readonly ARGON2_VERSION_10 = 0x10;
  static readonly ARGON2_VERSION_13 = 0x13;

  readonly #settings: Readonly<Record<'variant' | 'version' | 'iterations' | 'memory' | 'parallelism', number>>;
  readonly #secret: Uint8Array | null;
  readonly #additional: Uint8Array | null;

  /** Without a variant and version, it is Argon2id 1.3. `keySize` is in bits. */
  constructor(...inputs: Argon2Inputs);
  constructor(...inputs: FullArgon2Inputs);
  constructor(...inputs: Argon2Inputs | FullArgon2Inputs) {
    const defaults = typeof inputs[0] === 'number' ? [] : [Argon2KeySpec.ARGON2_id, Argon2KeySpec.ARGON2_VERSION_13];
    const full = [...defaults, ...inputs] as FullArgon2Inputs;
    const [variant, version, password, salt, iterations, memory, parallelism, keySize, secret, additional] = full;
    super(password, salt, keySize);
    this.#settings = { variant, version, iterations, memory, parallelism };
    this.#secret = copyOrNull(secret, 'The secret');
    this.#additional = copyOrNull(additional, 'The additional data');
  }

  /** `ARGON2_d`, `ARGON2_i` or `ARGON2_id`. */
  getVariant(): number {
    return this.#settings.variant;
  }

  /** `ARGON2_VERSION_10` or `ARGON2_VERSION_13`. */
  getVersion(): number {
    return this.#settings.version;
  }

  /** The number of passes over the memory. */
  getIterations(): number {
    return this.#settings.iterations;
  }

  /** The memory in KiB. */
  getMemory(): number {
    return this.#settings.memory;
  }

  /** The number of lanes. */
  getParallelism(): number {
    return this.#settings.parallelism;
  }

  /** A new copy of the secret, or null. */
  getSecret(): Uint8Array | null {
    return this.#secret?.slice() ?? null;
  }

  /** A new copy of the associated data, or null. */
  getAdditional(): Uint8Array | null {
    return this.#additional?.slice() ?? null;
  }
}
