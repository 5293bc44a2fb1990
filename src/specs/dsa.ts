import { IllegalArgumentException } from '../exceptions.js';
import { bigints } from './arguments.js';
import { AlgorithmParameterSpec, KeySpec } from './spec.js';

/** A DSA group: the prime, the order of the subgroup, and its generator. */
export class DSAParameterSpec extends AlgorithmParameterSpec {
  readonly #p: bigint;
  readonly #q: bigint;
  readonly #g: bigint;

  constructor(p: bigint, q: bigint, g: bigint) {
    super();
    [this.#p, this.#q, this.#g] = bigints(p, q, g);
  }

  getP(): bigint {
    return this.#p;
  }

  getQ(): bigint {
    return this.#q;
  }

  getG(): bigint {
    return this.#g;
  }
}

/** What both halves share. */
abstract class DSAKeySpec extends KeySpec {
  readonly #group: DSAParameterSpec;

  constructor(p: bigint, q: bigint, g: bigint) {
    super();
    this.#group = new DSAParameterSpec(p, q, g);
  }

  getP(): bigint {
    return this.#group.getP();
  }

  getQ(): bigint {
    return this.#group.getQ();
  }

  getG(): bigint {
    return this.#group.getG();
  }
}

/** A DSA public key as numbers. */
export class DSAPublicKeySpec extends DSAKeySpec {
  readonly #y: bigint;

  constructor(y: bigint, p: bigint, q: bigint, g: bigint) {
    super(p, q, g);
    [this.#y] = bigints(y);
  }

  getY(): bigint {
    return this.#y;
  }
}

/** A DSA private key as numbers. */
export class DSAPrivateKeySpec extends DSAKeySpec {
  readonly #x: bigint;

  constructor(x: bigint, p: bigint, q: bigint, g: bigint) {
    super(p, q, g);
    [this.#x] = bigints(x);
  }

  getX(): bigint {
    return this.#x;
  }
}

/** The sizes in bits of a new DSA group. */
export class DSAGenParameterSpec extends AlgorithmParameterSpec {
  readonly #primePLength: number;
  readonly #subprimeQLength: number;
  readonly #seedLength: number;

  constructor(primePLength: number, subprimeQLength: number, seedLength = subprimeQLength) {
    super();
    if (
      !/^(1024,160|2048,224|2048,256|3072,256)$/.test(`${primePLength},${subprimeQLength}`) ||
      seedLength < subprimeQLength
    ) {
      throw new IllegalArgumentException(
        'FIPS 186 allows 1024/160, 2048/224, 2048/256 and 3072/256, and no shorter seed.',
      );
    }
    this.#primePLength = primePLength;
    this.#subprimeQLength = subprimeQLength;
    this.#seedLength = seedLength;
  }

  getPrimePLength(): number {
    return this.#primePLength;
  }

  getSubprimeQLength(): number {
    return this.#subprimeQLength;
  }

  getSeedLength(): number {
    return this.#seedLength;
  }
}
