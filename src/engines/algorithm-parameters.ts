import { type Bytes, toBytes } from '../bytes.js';
import { type ExceptionClass, InvalidParameterSpecException, IOException } from '../exceptions.js';
import { typeName } from '../messages.js';
import { type Candidate, findCandidates, type ProviderArgument, preferring } from '../registry/lookup.js';
import type { Provider } from '../registry/provider.js';
import { AlgorithmParameterSpec, type ClassOf, isInstance } from '../specs/spec.js';
import type { AlgorithmParametersSpi } from '../spi/algorithms.js';
import { Engine } from './engine.js';

/** Parameters that convert between a spec and Java's DER encoding. It is initialised once. */
export class AlgorithmParameters extends Engine<AlgorithmParametersSpi> {
  readonly #spi: AlgorithmParametersSpi;
  #spec: AlgorithmParameterSpec | undefined;

  private constructor(algorithm: string, candidates: readonly Candidate<AlgorithmParametersSpi>[]) {
    super(algorithm, candidates);
    this.#spi = this.choice.preferred();
  }

  /** Parameters for an algorithm, such as `AES`, `GCM` or `OAEP`. */
  static getInstance(algorithm: string, provider?: ProviderArgument): AlgorithmParameters {
    return new AlgorithmParameters(algorithm, findCandidates('AlgorithmParameters', algorithm, provider));
  }

  /** Takes a spec, or an encoding. */
  init(params: AlgorithmParameterSpec | Bytes, format?: string): void {
    const isSpec = params instanceof AlgorithmParameterSpec;
    if (this.#spec) {
      throw new (isSpec ? InvalidParameterSpecException : IOException)('These parameters are already initialised.');
    }
    this.#spec = isSpec ? this.#spi.accept(params) : this.#spi.decode(toBytes(params, 'The encoding'), format);
  }

  /** The parameters as a spec of the given class, such as `IvParameterSpec`. */
  getParameterSpec<T extends AlgorithmParameterSpec>(type: ClassOf<T>): T {
    const spec = this.#held(InvalidParameterSpecException);
    const found = isInstance(spec, type) ? spec : this.#spi.convert?.(spec, type);
    if (found) return found as T;
    throw new InvalidParameterSpecException(
      `${this.getAlgorithm()} parameters are a ${typeName(spec)}, not a ${typeName(type)}.`,
    );
  }

  /** The DER encoding. */
  getEncoded(format?: string): Uint8Array {
    return this.#spi.encode(this.#held(IOException), format);
  }

  override toString(): string {
    return (this.#spec && this.#spi.describe?.(this.#spec)) ?? super.toString();
  }

  #held(Exception: ExceptionClass): AlgorithmParameterSpec {
    if (!this.#spec) throw new Exception('These parameters are not initialised. Call init first.');
    return this.#spec;
  }
}

/** Wraps the spec that an operation used, through the same provider where it can. Null if there is none. */
export function parametersOf(
  algorithm: string | undefined,
  spec: AlgorithmParameterSpec | null | undefined,
  provider: Provider,
): AlgorithmParameters | null {
  if (!algorithm || !spec) return null;
  const parameters = AlgorithmParameters.getInstance(algorithm, preferring(provider, 'AlgorithmParameters', algorithm));
  parameters.init(spec);
  return parameters;
}
