import { type Bytes, EMPTY, toBytes } from '../bytes.js';
import { IllegalArgumentException } from '../exceptions.js';
import { AlgorithmParameterSpec } from './spec.js';

/** The digest of the mask function in OAEP and PSS. */
export class MGF1ParameterSpec extends AlgorithmParameterSpec {
  static readonly SHA1: MGF1ParameterSpec = new MGF1ParameterSpec('SHA-1');
  static readonly SHA224: MGF1ParameterSpec = new MGF1ParameterSpec('SHA-224');
  static readonly SHA256: MGF1ParameterSpec = new MGF1ParameterSpec('SHA-256');
  static readonly SHA384: MGF1ParameterSpec = new MGF1ParameterSpec('SHA-384');
  static readonly SHA512: MGF1ParameterSpec = new MGF1ParameterSpec('SHA-512');
  static readonly SHA512_224: MGF1ParameterSpec = new MGF1ParameterSpec('SHA-512/224');
  static readonly SHA512_256: MGF1ParameterSpec = new MGF1ParameterSpec('SHA-512/256');
  static readonly SHA3_224: MGF1ParameterSpec = new MGF1ParameterSpec('SHA3-224');
  static readonly SHA3_256: MGF1ParameterSpec = new MGF1ParameterSpec('SHA3-256');
  static readonly SHA3_384: MGF1ParameterSpec = new MGF1ParameterSpec('SHA3-384');
  static readonly SHA3_512: MGF1ParameterSpec = new MGF1ParameterSpec('SHA3-512');
  readonly #mdName: string;

  constructor(mdName: string) {
    super();
    this.#mdName = mdName;
  }

  getDigestAlgorithm(): string {
    return this.#mdName;
  }
}

/** What PSS and OAEP share. */
abstract class MaskedSpec extends AlgorithmParameterSpec {
  readonly #mdName: string;
  readonly #mgfName: string;
  readonly #mgfSpec: AlgorithmParameterSpec | null;

  constructor(mdName: string, mgfName: string, mgfSpec: AlgorithmParameterSpec | null) {
    super();
    this.#mdName = mdName;
    this.#mgfName = mgfName;
    this.#mgfSpec = mgfSpec;
  }

  getDigestAlgorithm(): string {
    return this.#mdName;
  }

  getMGFAlgorithm(): string {
    return this.#mgfName;
  }

  getMGFParameters(): AlgorithmParameterSpec | null {
    return this.#mgfSpec;
  }
}

/** The digest, mask function and salt length in bytes of an RSASSA-PSS signature. */
export class PSSParameterSpec extends MaskedSpec {
  static readonly TRAILER_FIELD_BC = 1;
  /** SHA-1 throughout, and a 20-byte salt. */
  static readonly DEFAULT: PSSParameterSpec = new PSSParameterSpec(20);
  readonly #saltLen: number;
  readonly #trailerField: number;

  constructor(saltLen: number);
  constructor(
    mdName: string,
    mgfName: string,
    mgfSpec: AlgorithmParameterSpec | null,
    saltLen: number,
    trailerField: number,
  );
  constructor(
    first: string | number,
    mgfName = 'MGF1',
    mgfSpec: AlgorithmParameterSpec | null = MGF1ParameterSpec.SHA1,
    saltLen = first as number,
    trailerField = 1,
  ) {
    super(typeof first === 'number' ? 'SHA-1' : first, mgfName, mgfSpec);
    if (![saltLen, trailerField].every((value) => Number.isInteger(value) && value >= 0)) {
      throw new IllegalArgumentException('The salt length and trailer must be whole numbers, 0 or more.');
    }
    this.#saltLen = saltLen;
    this.#trailerField = trailerField;
  }

  getSaltLength(): number {
    return this.#saltLen;
  }

  getTrailerField(): number {
    return this.#trailerField;
  }
}

/** The source of an OAEP label. */
export abstract class PSource {
  /** The same class as the top-level `PSpecified`. */
  static get PSpecified(): typeof PSpecified {
    return PSpecified;
  }

  getAlgorithm(): string {
    return 'PSpecified';
  }
}

/** An OAEP label, which the spec copies. */
export class PSpecified extends PSource {
  /** The empty label. */
  static readonly DEFAULT: PSpecified = new PSpecified(EMPTY);
  readonly #label: Uint8Array;

  constructor(label: Bytes) {
    super();
    this.#label = toBytes(label, 'The label').slice();
  }

  getValue(): Uint8Array {
    return this.#label.slice();
  }
}

/** The digest, mask function and label of RSA-OAEP. */
export class OAEPParameterSpec extends MaskedSpec {
  /** SHA-1 throughout, and the empty label. */
  static readonly DEFAULT: OAEPParameterSpec = new OAEPParameterSpec(
    'SHA-1',
    'MGF1',
    MGF1ParameterSpec.SHA1,
    PSpecified.DEFAULT,
  );
  readonly #pSource: PSource;

  constructor(mdName: string, mgfName: string, mgfSpec: AlgorithmParameterSpec | null, pSource: PSource) {
    super(mdName, mgfName, mgfSpec);
    this.#pSource = pSource;
  }

  getPSource(): PSource {
    return this.#pSource;
  }
}
