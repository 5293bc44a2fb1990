import type { Candidate } from '../registry/lookup.js';
import type { Provider } from '../registry/provider.js';
import { Choice } from './choice.js';

/** The options of a slow async call. */
export interface AsyncOptions {
  /** Aborting it rejects the promise with its reason. */
  signal?: AbortSignal;
}

/** What the engines that choose their provider late have in common. */
export abstract class Engine<Spi> {
  readonly #algorithm: string;
  /** @internal */
  protected readonly choice: Choice<Spi>;

  /** Engines come from `getInstance`. */
  protected constructor(...internal: never[]);
  /** @internal */
  protected constructor(algorithm: string, candidates: readonly Candidate<Spi>[]);
  protected constructor(algorithm: string, candidates: readonly Candidate<Spi>[]) {
    this.#algorithm = algorithm;
    this.choice = new Choice(algorithm, candidates);
  }

  /** The name as it was given to `getInstance`. */
  getAlgorithm(): string {
    return this.#algorithm;
  }

  /** The provider that served the last `init` or operation; before that, the preferred one. Asking fixes nothing. */
  getProvider(): Provider {
    return this.choice.provider;
  }

  /** Names the algorithm and provider, and shows no state. */
  toString(): string {
    return `${this.#algorithm} from ${this.getProvider().getName()}`;
  }

  /** The same as `toString`. */
  toJSON(): string {
    return this.toString();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `[${this}]`;
  }
}
