import { type Bytes, toBytes } from '../bytes.js';
import { SecretKey } from '../keys/key.js';
import { SecretKeySpec } from '../keys/secret-key-spec.js';
import { requirePositive } from './arguments.js';
import { AlgorithmParameterSpec } from './spec.js';

/** Gathers the inputs of HKDF's extract step. The pieces of each kind are joined in order. */
export interface HKDFBuilder {
  /** Adds input keying material. */
  addIKM(ikm: SecretKey | Bytes): HKDFBuilder;
  /** Adds salt. */
  addSalt(salt: SecretKey | Bytes): HKDFBuilder;
  /** A spec for the pseudorandom key alone. */
  extractOnly(): Extract;
  /** A spec for both steps. `length` is in bytes. */
  thenExpand(info: Bytes | null, length: number): ExtractThenExpand;
}

/** The inputs of HKDF (RFC 5869), for the KDF engine. */
export abstract class HKDFParameterSpec extends AlgorithmParameterSpec {
  /** Starts a spec for the extract step, alone or followed by the expand step. */
  static ofExtract(): HKDFBuilder {
    const [ikms, salts]: SecretKey[][] = [[], []];
    const add = (list: SecretKey[], piece: SecretKey | Bytes): HKDFBuilder => {
      if (piece instanceof SecretKey) list.push(piece);
      else if (toBytes(piece).length) list.push(new SecretKeySpec(piece, 'Generic'));
      return builder;
    };
    const builder: HKDFBuilder = {
      addIKM: (ikm) => add(ikms, ikm),
      addSalt: (salt) => add(salts, salt),
      extractOnly: () => new Extract(ikms, salts),
      thenExpand: (info, length) => new ExtractThenExpand(builder.extractOnly(), info, length),
    };
    return builder;
  }

  /** A spec for the expand step alone. `length` is in bytes. */
  static expandOnly(prk: SecretKey, info: Bytes | null, length: number): Expand {
    if (!(prk instanceof SecretKey)) throw new TypeError('The pseudorandom key must be a SecretKey.');
    return new Expand(prk, info, length);
  }
}

/** Java's `HKDFParameterSpec.Extract`. */
export class Extract extends HKDFParameterSpec {
  readonly #ikms: readonly SecretKey[];
  readonly #salts: readonly SecretKey[];

  /** @internal */
  constructor(ikms: readonly SecretKey[], salts: readonly SecretKey[]) {
    super();
    this.#ikms = [...ikms];
    this.#salts = [...salts];
  }

  /** The pieces of input keying material. */
  ikms(): SecretKey[] {
    return [...this.#ikms];
  }

  /** The pieces of salt. */
  salts(): SecretKey[] {
    return [...this.#salts];
  }
}

/** What the two specs with an expand step share. */
export abstract class Expansion extends HKDFParameterSpec {
  readonly #info: Uint8Array | null;
  readonly #length: number;

  /** @internal */
  constructor(info: Bytes | null, length: number) {
    super();
    this.#info = info === null ? null : toBytes(info, 'The info').slice();
    this.#length = requirePositive(length, 'The length');
  }

  /** A new copy of the context information, or null. */
  info(): Uint8Array | null {
    return this.#info?.slice() ?? null;
  }

  /** The output's length in bytes. */
  length(): number {
    return this.#length;
  }
}

/** Java's `HKDFParameterSpec.Expand`. */
export class Expand extends Expansion {
  readonly #prk: SecretKey;

  /** @internal */
  constructor(prk: SecretKey, info: Bytes | null, length: number) {
    super(info, length);
    this.#prk = prk;
  }

  /** The pseudorandom key. */
  prk(): SecretKey {
    return this.#prk;
  }
}

/** Java's `HKDFParameterSpec.ExtractThenExpand`. */
export class ExtractThenExpand extends Expansion {
  readonly #extract: Extract;

  /** @internal */
  constructor(extract: Extract, info: Bytes | null, length: number) {
    super(info, length);
    this.#extract = extract;
  }

  /** The pieces of input keying material. */
  ikms(): SecretKey[] {
    return this.#extract.ikms();
  }

  /** The pieces of salt. */
  salts(): SecretKey[] {
    return this.#extract.salts();
  }
}
