import { type Bytes, toBytes } from '../bytes.js';
import { bigints, part } from './arguments.js';
import type { NamedParameterSpec } from './named.js';
import { type AlgorithmParameterSpec, KeySpec } from './spec.js';

/** A point on an Edwards curve, as RFC 8032 encodes it. */
export class EdECPoint {
  readonly #xOdd: boolean;
  readonly #y: bigint;

  constructor(xOdd: boolean, y: bigint) {
    [this.#y] = bigints(y);
    this.#xOdd = xOdd;
  }

  isXOdd(): boolean {
    return this.#xOdd;
  }

  getY(): bigint {
    return this.#y;
  }
}

/** An Ed25519 or Ed448 public key as a point. */
export class EdECPublicKeySpec extends KeySpec {
  readonly #params: NamedParameterSpec;
  readonly #point: EdECPoint;

  constructor(params: NamedParameterSpec, point: EdECPoint) {
    super();
    this.#params = params;
    this.#point = part(point, EdECPoint);
  }

  getParams(): NamedParameterSpec {
    return this.#params;
  }

  getPoint(): EdECPoint {
    return this.#point;
  }
}

/** An Ed25519 or Ed448 private key as its seed, which the spec copies. */
export class EdECPrivateKeySpec extends KeySpec {
  readonly #params: NamedParameterSpec;
  readonly #bytes: Uint8Array;

  constructor(params: NamedParameterSpec, bytes: Bytes) {
    super();
    this.#params = params;
    this.#bytes = toBytes(bytes, 'The key').slice();
  }

  getParams(): NamedParameterSpec {
    return this.#params;
  }

  getBytes(): Uint8Array {
    return this.#bytes.slice();
  }
}

/** An X25519 or X448 public key as its u-coordinate. */
export class XECPublicKeySpec extends KeySpec {
  readonly #params: AlgorithmParameterSpec;
  readonly #u: bigint;

  constructor(params: AlgorithmParameterSpec, u: bigint) {
    super();
    [this.#u] = bigints(u);
    this.#params = params;
  }

  getParams(): AlgorithmParameterSpec {
    return this.#params;
  }

  getU(): bigint {
    return this.#u;
  }
}

/** An X25519 or X448 private key as its unclamped scalar, which the spec copies. */
export class XECPrivateKeySpec extends KeySpec {
  readonly #params: AlgorithmParameterSpec;
  readonly #scalar: Uint8Array;

  constructor(params: AlgorithmParameterSpec, scalar: Bytes) {
    super();
    this.#params = params;
    this.#scalar = toBytes(scalar, 'The key').slice();
  }

  getParams(): AlgorithmParameterSpec {
    return this.#params;
  }

  getScalar(): Uint8Array {
    return this.#scalar.slice();
  }
}
