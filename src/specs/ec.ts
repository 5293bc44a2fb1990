import { bigints, part } from './arguments.js';
import { AlgorithmParameterSpec, KeySpec } from './spec.js';

/** A point on an elliptic curve. */
export class ECPoint {
  readonly #x: bigint;
  readonly #y: bigint;

  constructor(x: bigint, y: bigint) {
    [this.#x, this.#y] = bigints(x, y);
  }

  getAffineX(): bigint {
    return this.#x;
  }

  getAffineY(): bigint {
    return this.#y;
  }

  equals(other: unknown): boolean {
    return other instanceof ECPoint && other.#x === this.#x && other.#y === this.#y;
  }
}

/** The field of integers modulo a prime. */
export class ECFieldFp {
  readonly #p: bigint;

  constructor(p: bigint) {
    [this.#p] = bigints(p);
  }

  getP(): bigint {
    return this.#p;
  }

  /** In bits. */
  getFieldSize(): number {
    return this.#p.toString(2).length;
  }

  equals(other: unknown): boolean {
    return other instanceof ECFieldFp && other.#p === this.#p;
  }
}

/** The curve y² = x³ + ax + b. */
export class EllipticCurve {
  readonly #field: ECFieldFp;
  readonly #a: bigint;
  readonly #b: bigint;

  constructor(field: ECFieldFp, a: bigint, b: bigint) {
    [this.#a, this.#b] = bigints(a, b);
    this.#field = part(field, ECFieldFp);
  }

  getField(): ECFieldFp {
    return this.#field;
  }

  getA(): bigint {
    return this.#a;
  }

  getB(): bigint {
    return this.#b;
  }

  equals(other: unknown): boolean {
    return (
      other instanceof EllipticCurve && other.#field.equals(this.#field) && other.#a === this.#a && other.#b === this.#b
    );
  }
}

/** A curve with its base point. Take one from a key, or from `AlgorithmParameters.getInstance('EC')`. */
export class ECParameterSpec extends AlgorithmParameterSpec {
  readonly #curve: EllipticCurve;
  readonly #generator: ECPoint;
  readonly #order: bigint;
  readonly #cofactor: number;

  constructor(curve: EllipticCurve, generator: ECPoint, order: bigint, cofactor: number) {
    super();
    [this.#order] = bigints(order);
    this.#curve = part(curve, EllipticCurve);
    this.#generator = part(generator, ECPoint);
    this.#cofactor = cofactor;
  }

  getCurve(): EllipticCurve {
    return this.#curve;
  }

  getGenerator(): ECPoint {
    return this.#generator;
  }

  getOrder(): bigint {
    return this.#order;
  }

  getCofactor(): number {
    return this.#cofactor;
  }
}

/** An EC public key as a point. */
export class ECPublicKeySpec extends KeySpec {
  readonly #w: ECPoint;
  readonly #params: ECParameterSpec;

  constructor(w: ECPoint, params: ECParameterSpec) {
    super();
    this.#w = part(w, ECPoint);
    this.#params = params;
  }

  getW(): ECPoint {
    return this.#w;
  }

  getParams(): ECParameterSpec {
    return this.#params;
  }
}

/** An EC private key as a number. */
export class ECPrivateKeySpec extends KeySpec {
  readonly #s: bigint;
  readonly #params: ECParameterSpec;

  constructor(s: bigint, params: ECParameterSpec) {
    super();
    [this.#s] = bigints(s);
    this.#params = params;
  }

  getS(): bigint {
    return this.#s;
  }

  getParams(): ECParameterSpec {
    return this.#params;
  }
}
