import { IllegalArgumentException } from '../exceptions.js';
import { bigints } from './arguments.js';
import { AlgorithmParameterSpec, KeySpec } from './spec.js';

/** A Diffie-Hellman group. `l` is the length of private values in bits, or 0 for the default. */
export class DHParameterSpec extends AlgorithmParameterSpec {
  readonly #p: bigint;
  readonly #g: bigint;
  readonly #l: number;

  constructor(p: bigint, g: bigint, l = 0) {
    super();
    [this.#p, this.#g] = bigints(p, g);
    if (!Number.isInteger(l)) throw new IllegalArgumentException('The length must be a whole number of bits.');
    this.#l = l;
  }

  getP(): bigint {
    return this.#p;
  }

  getG(): bigint {
    return this.#g;
  }

  getL(): number {
    return this.#l;
  }
}

/** A Diffie-Hellman public key as numbers. */
export class DHPublicKeySpec extends KeySpec {
  readonly #y: bigint;
  readonly #p: bigint;
  readonly #g: bigint;

  constructor(y: bigint, p: bigint, g: bigint) {
    super();
    [this.#y, this.#p, this.#g] = bigints(y, p, g);
  }

  getY(): bigint {
    return this.#y;
  }

  getP(): bigint {
    return this.#p;
  }

  getG(): bigint {
    return this.#g;
  }
}

/** A Diffie-Hellman private key as numbers. */
export class DHPrivateKeySpec extends KeySpec {
  readonly #x: bigint;
  readonly #p: bigint;
  readonly #g: bigint;

  constructor(x: bigint, p: bigint, g: bigint) {
    super();
    [this.#x, this.#p, this.#g] = bigints(x, p, g);
  }

  getX(): bigint {
    return this.#x;
  }

  getP(): bigint {
    return this.#p;
  }

  getG(): bigint {
    return this.#g;
  }
}

/** The sizes in bits of a new Diffie-Hellman group and of its private values. */
export class DHGenParameterSpec extends AlgorithmParameterSpec {
  readonly #primeSize: number;
  readonly #exponentSize: number;

  constructor(primeSize: number, exponentSize: number) {
    super();
    this.#primeSize = primeSize;
    this.#exponentSize = exponentSize;
  }

  getPrimeSize(): number {
    return this.#primeSize;
  }

  getExponentSize(): number {
    return this.#exponentSize;
  }
}
