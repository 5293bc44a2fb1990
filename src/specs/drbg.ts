import type { Bytes } from '../bytes.js';
import { SecureRandomParameters } from '../engines/secure-random.js';
import { IllegalArgumentException } from '../exceptions.js';
import { copyOrNull } from './arguments.js';

/** Java's `DrbgParameters.Capability`: the least that a generator must be able to do. */
export class Capability {
  static readonly PR_AND_RESEED: Capability = new Capability('pr_and_reseed');
  static readonly RESEED_ONLY: Capability = new Capability('reseed_only');
  static readonly NONE: Capability = new Capability('none');

  readonly #text: string;

  private constructor(text: string) {
    this.#text = text;
  }

  /** True for all but `NONE`. */
  supportsReseeding(): boolean {
    return this !== Capability.NONE;
  }

  /** True for `PR_AND_RESEED`. */
  supportsPredictionResistance(): boolean {
    return this === Capability.PR_AND_RESEED;
  }

  toString(): string {
    return this.#text;
  }
}

function requireStrength(strength: number): number {
  if (Number.isInteger(strength) && strength >= -1) return strength;
  throw new IllegalArgumentException('The strength must be a whole number of bits, or -1 for the default.');
}

/** Java's `DrbgParameters.Instantiation`. */
export class Instantiation extends SecureRandomParameters {
  readonly #strength: number;
  readonly #capability: Capability;
  readonly #personalization: Uint8Array | null;

  /** @internal */
  constructor(strength: number, capability: Capability, personalizationString?: Bytes | null) {
    super();
    if (!(capability instanceof Capability)) throw new TypeError('Expected one of DrbgParameters.Capability.');
    this.#strength = requireStrength(strength);
    this.#capability = capability;
    this.#personalization = copyOrNull(personalizationString, 'The personalization string');
  }

  /** The security strength in bits, or -1 for the default. */
  getStrength(): number {
    return this.#strength;
  }

  /** What the generator can do. */
  getCapability(): Capability {
    return this.#capability;
  }

  /** A new copy of the personalization string, or null. */
  getPersonalizationString(): Uint8Array | null {
    return this.#personalization?.slice() ?? null;
  }

  override toString(): string {
    return `${this.#strength},${this.#capability}`;
  }
}

/** What a request for bytes and a request to reseed share. */
export abstract class DrbgRequest extends SecureRandomParameters {
  readonly #predictionResistance: boolean;
  readonly #additionalInput: Uint8Array | null;

  /** @internal */
  constructor(predictionResistance: boolean, additionalInput: Bytes | null) {
    super();
    this.#predictionResistance = predictionResistance;
    this.#additionalInput = copyOrNull(additionalInput, 'The additional input');
  }

  /** True if fresh entropy must be drawn first. */
  getPredictionResistance(): boolean {
    return this.#predictionResistance;
  }

  /** A new copy of the additional input, or null. */
  getAdditionalInput(): Uint8Array | null {
    return this.#additionalInput?.slice() ?? null;
  }
}

/** Java's `DrbgParameters.Reseed`. */
export class Reseed extends DrbgRequest {}

/** Java's `DrbgParameters.NextBytes`. */
export class NextBytes extends DrbgRequest {
  readonly #strength: number;

  /** @internal */
  constructor(strength: number, predictionResistance: boolean, additionalInput: Bytes | null) {
    super(predictionResistance, additionalInput);
    this.#strength = requireStrength(strength);
  }

  /** The security strength in bits, or -1 for the generator's own. */
  getStrength(): number {
    return this.#strength;
  }
}

/** The settings of the SecureRandom `DRBG` (SP 800-90A). */
export class DrbgParameters {
  static readonly Capability: typeof Capability = Capability;

  private constructor() {}

  /** For `SecureRandom.getInstance`. A strength of -1 is the default, 128 bits. */
  static instantiation(strength: number, capability: Capability, personalizationString: Bytes | null): Instantiation {
    return new Instantiation(strength, capability, personalizationString);
  }

  /** For `nextBytes`. A strength of -1 is the generator's own. */
  static nextBytes(strength: number, predictionResistance: boolean, additionalInput: Bytes | null): NextBytes {
    return new NextBytes(strength, predictionResistance, additionalInput);
  }

  /** For `reseed`. */
  static reseed(predictionResistance: boolean, additionalInput: Bytes | null): Reseed {
    return new Reseed(predictionResistance, additionalInput);
  }
}

/** The choices of a DrbgConfiguration. Each defaults as in Java. */
export interface DrbgOptions {
  /** The default is `Hash_DRBG`. */
  readonly mechanism?: 'Hash_DRBG' | 'HMAC_DRBG' | 'CTR_DRBG';
  /** SHA-1 or a SHA-2 digest, by default `SHA-256`. For CTR_DRBG: `AES-128`, `AES-192`, `AES-256` or `3KeyTDEA`. */
  readonly algorithm?: string;
  /** Whether CTR_DRBG uses its derivation function. The default is true. */
  readonly derivationFunction?: boolean;
  readonly strength?: number;
  readonly capability?: Capability;
  readonly personalizationString?: Bytes | null;
  /** Gives at least `length` bytes of entropy, at instantiation and at each reseed. The default is the platform's. */
  readonly entropySource?: (length: number) => Bytes;
  /** The default is random. */
  readonly nonce?: Bytes;
}

/** An instantiation that also makes the choices which Java takes from `securerandom.drbg.config`. */
export class DrbgConfiguration extends Instantiation {
  readonly #options: DrbgOptions;

  constructor(options: DrbgOptions) {
    super(options.strength ?? -1, options.capability ?? Capability.RESEED_ONLY, options.personalizationString);
    this.#options = this.#copied(options);
  }

  /** The options as they were given. */
  getOptions(): DrbgOptions {
    return this.#copied(this.#options);
  }

  #copied(options: DrbgOptions): DrbgOptions {
    const nonce = copyOrNull(options.nonce, 'The nonce') ?? undefined;
    return { ...options, nonce, personalizationString: this.getPersonalizationString() };
  }
}
