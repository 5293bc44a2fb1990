import { InvalidAlgorithmParameterException, InvalidParameterException } from '../exceptions.js';
import type { SecretKey } from '../keys/key.js';
import type { KeyPair } from '../keys/key-pair.js';
import type { KeyPairName, SecretKeyName } from '../names.js';
import { findCandidates, type ProviderArgument } from '../registry/lookup.js';
import type { AlgorithmParameterSpec } from '../specs/spec.js';
import type { GeneratorSpi } from '../spi/algorithms.js';
import type { Task } from '../spi/operation.js';
import { type AlgorithmParameters, parametersOf } from './algorithm-parameters.js';
import { toRandom, toSpec } from './arguments.js';
import type { Accepted } from './choice.js';
import { type AsyncOptions, Engine } from './engine.js';
import { SecureRandom } from './secure-random.js';

// Given randomness alone, these generators of JDK 17 go back to their default size. The others keep the earlier one.
const RESETS_SIZE = /^(RC2|ARCFOUR|HmacSHA[2-5])/;

interface Setting<Result> {
  readonly accepted: Accepted<GeneratorSpi<Result>, Task<Result>>;
  readonly attempt: (spi: GeneratorSpi<Result>) => Task<Result> | undefined;
}

/** What the generators share: an optional size or spec, and work that can be repeated. */
abstract class GeneratorEngine<Result> extends Engine<GeneratorSpi<Result>> {
  #setting: Setting<Result> | undefined;

  /** @internal If it throws, the earlier setting stays. */
  protected configure(setting: number | AlgorithmParameterSpec, random?: SecureRandom | null): void {
    // A size that the caller failed to read must not quietly become the default.
    if (setting == null) throw new InvalidAlgorithmParameterException(`Expected a size or a spec, got ${setting}.`);
    this.choose(setting, random);
  }

  /** @internal As `configure`. With no setting, the defaults apply. */
  protected choose(first?: number | AlgorithmParameterSpec, random?: SecureRandom | null): Setting<Result> {
    const size = typeof first === 'number' ? first : null;
    if (size !== null && !(Number.isInteger(size) && size > 0)) {
      throw new InvalidParameterException(`The size must be a positive whole number of bits, got ${size}.`);
    }
    const params = size === null ? toSpec(first) : null;
    const request = { size, params, random: toRandom(random, this.getProvider()) };
    const attempt = (spi: GeneratorSpi<Result>): Task<Result> | undefined => spi.init(request);
    const accepted = this.choice.choose(
      attempt,
      params ? InvalidAlgorithmParameterException : InvalidParameterException,
    );
    this.#setting = { accepted, attempt };
    return this.#setting;
  }

  /** @internal */
  protected generate(method: string): Result {
    return this.choice.run((this.#setting ?? this.choose()).accepted, method);
  }

  /** @internal */
  protected async generateAsync(options?: AsyncOptions): Promise<Result> {
    const { accepted, attempt } = this.#setting ?? this.choose();
    return this.choice.runAsync(accepted, attempt, options?.signal);
  }
}

/** Makes secret keys. Without `init` it uses JDK 17's default size. */
export class KeyGenerator extends GeneratorEngine<SecretKey> {
  #last: number | AlgorithmParameterSpec | undefined;

  /** A generator by name, such as `AES`. */
  static getInstance(algorithm: SecretKeyName, provider?: ProviderArgument): KeyGenerator {
    return new KeyGenerator(algorithm, findCandidates('KeyGenerator', algorithm, provider));
  }

  /** Sets the size in bits or the parameters, the randomness, or both. */
  init(setting: number | AlgorithmParameterSpec | SecureRandom, random?: SecureRandom | null): void {
    if (setting instanceof SecureRandom) {
      const standard = this.getProvider().getService('KeyGenerator', this.getAlgorithm())?.getAlgorithm();
      this.choose(RESETS_SIZE.test(standard ?? '') ? undefined : this.#last, setting);
    } else {
      this.configure(setting, random);
      this.#last = setting;
    }
  }

  /** A new key. */
  generateKey(): SecretKey {
    return this.generate('generateKey');
  }

  /** As `generateKey`, and it can use an async-only provider. */
  generateKeyAsync(options?: AsyncOptions): Promise<SecretKey> {
    return this.generateAsync(options);
  }
}

/** Makes key pairs. Without `initialize` it uses JDK 17's default size. */
export class KeyPairGenerator extends GeneratorEngine<KeyPair> {
  /** A generator by name, such as `RSA` or `EC`. */
  static getInstance(algorithm: KeyPairName, provider?: ProviderArgument): KeyPairGenerator {
    return new KeyPairGenerator(algorithm, findCandidates('KeyPairGenerator', algorithm, provider));
  }

  /** Sets the size in bits, or parameters such as an ECGenParameterSpec. */
  initialize(setting: number | AlgorithmParameterSpec, random?: SecureRandom | null): void {
    this.configure(setting, random);
  }

  /** A new key pair. */
  generateKeyPair(): KeyPair {
    return this.generate('generateKeyPair');
  }

  /** The same as `generateKeyPair`. */
  genKeyPair(): KeyPair {
    return this.generateKeyPair();
  }

  /** As `generateKeyPair`, and it keeps the event loop responsive. */
  generateKeyPairAsync(options?: AsyncOptions): Promise<KeyPair> {
    return this.generateAsync(options);
  }
}

/** Makes domain parameters for DSA and Diffie-Hellman. */
export class AlgorithmParameterGenerator extends GeneratorEngine<AlgorithmParameterSpec> {
  /** A generator by name: `DSA` or `DiffieHellman`. */
  static getInstance(algorithm: string, provider?: ProviderArgument): AlgorithmParameterGenerator {
    return new AlgorithmParameterGenerator(
      algorithm,
      findCandidates('AlgorithmParameterGenerator', algorithm, provider),
    );
  }

  /** Sets the size in bits, or a spec such as a DSAGenParameterSpec. */
  init(setting: number | AlgorithmParameterSpec, random?: SecureRandom | null): void {
    this.configure(setting, random);
  }

  /** New parameters. */
  generateParameters(): AlgorithmParameters {
    return this.#wrap(this.generate('generateParameters'));
  }

  /** As `generateParameters`, and it keeps the event loop responsive. */
  async generateParametersAsync(options?: AsyncOptions): Promise<AlgorithmParameters> {
    return this.#wrap(await this.generateAsync(options));
  }

  #wrap(spec: AlgorithmParameterSpec): AlgorithmParameters {
    return parametersOf(this.getAlgorithm(), spec, this.getProvider()) as AlgorithmParameters;
  }
}
