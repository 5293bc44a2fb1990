import {
  type ExceptionClass,
  GeneralSecurityException,
  IllegalStateException,
  InvalidParameterException,
  UnsupportedOperationException,
} from '../exceptions.js';
import type { Key } from '../keys/key.js';
import { getPolicy, isWatching, reportWeak, weaknessOfKey, weaknessOfName } from '../policy.js';
import type { Candidate } from '../registry/lookup.js';
import type { Provider } from '../registry/provider.js';
import type { Task } from '../spi/operation.js';
import type { Session } from '../spi/request.js';

/** A provider's acceptance of a request. */
export interface Accepted<Spi, S> {
  readonly session: S;
  readonly spi: Spi;
  readonly provider: Provider;
}

type Attempt<Spi, S> = (spi: Spi, provider: Provider) => S | undefined;

const declined = new WeakSet<Error>();

/** True if an error says only that every provider passed on a request, and none found fault with it. */
export function wasDeclined(error: unknown): boolean {
  return error instanceof Error && (declined.has(error) || declined.has(error.cause as Error));
}

/** An engine's late choice among the providers that offer its algorithm. */
export class Choice<Spi> {
  /** The provider that served last; before that, the preferred one. */
  provider: Provider;
  readonly #candidates: readonly Candidate<Spi>[];
  readonly #algorithm: string;

  constructor(algorithm: string, candidates: readonly Candidate<Spi>[]) {
    this.#algorithm = algorithm;
    this.#candidates = candidates;
    this.provider = candidates[0].service.getProvider();
  }

  /** The preferred SPI, for getters. Asking for it fixes nothing. */
  preferred(): Spi {
    return this.#candidates[0].spi();
  }

  /** Offers a request to each provider in turn, and applies the policy to the first that accepts. */
  choose<S>(attempt: Attempt<Spi, S>, Exception: ExceptionClass, key?: Key): Accepted<Spi, S> {
    const refusals: unknown[] = [];
    const accepted = offer(this.#candidates, attempt, refusals);
    if (!accepted) throw refusals[0] ?? this.#allDeclined(Exception, key);
    if (isWatching()) {
      const { service } = this.#candidates[0];
      // `getInstance` has reported a weak name, but the policy may have turned strict since.
      const name = getPolicy() === 'strict' ? weaknessOfName(service.getAlgorithm()) : undefined;
      const reason = name ?? (accepted.session as Session).weakness ?? (key && weaknessOfKey(key));
      reportWeak(service.getType(), this.#algorithm, reason, Exception);
    }
    this.provider = accepted.provider;
    return accepted;
  }

  /** Offers a request that was already accepted to the async-only providers. */
  chooseAsync<S>(attempt: Attempt<Spi, S>): S | undefined {
    const candidates = this.#candidates.filter(({ service }) => service.isAsyncOnly());
    try {
      const accepted = offer(candidates, attempt, []);
      if (accepted) this.provider = accepted.provider;
      return accepted?.session;
    } catch (error) {
      // The key was destroyed after `init`, so only the session that accepted it still has its bytes.
      if (error instanceof IllegalStateException) return undefined;
      throw error;
    }
  }

  /** The error for a synchronous call that only an async twin could serve. */
  asyncOnly(method: string): IllegalStateException {
    const error = new IllegalStateException(
      `${this.provider.getName()} serves this ${this.#algorithm} request only asynchronously. Call ${method}Async.`,
    );
    declined.add(error);
    return error;
  }

  /** Runs a task on the calling thread. `method` is the engine's, for the error. */
  run<Result>({ session, provider }: Accepted<Spi, Task<Result>>, method: string): Result {
    this.provider = provider;
    if (!session.run) throw this.asyncOnly(method);
    return session.run();
  }

  /** Runs a task in the way that blocks least. An abort rejects at once, even where the work cannot be stopped. */
  async runAsync<Result>(
    { session, provider }: Accepted<Spi, Task<Result>>,
    attempt: Attempt<Spi, Task<Result>>,
    signal?: AbortSignal,
  ): Promise<Result> {
    signal?.throwIfAborted();
    this.provider = provider;
    const task = session.runAsync && !session.sliced ? session : (this.chooseAsync(attempt) ?? session);
    const work = task.runAsync?.(signal);
    if (!work) return this.run({ session: task, provider } as Accepted<Spi, Task<Result>>, '');
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(signal?.reason);
      signal?.addEventListener('abort', abort);
      work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
    });
  }

  #allDeclined(Exception: ExceptionClass, key?: Key): Error {
    const names = new Set(this.#candidates.map(({ service }) => service.getProvider().getName()));
    const subject =
      key?.getFormat() === null ? `this ${key}, whose bytes cannot be read,` : 'this key, size or parameters';
    const error = new Exception(
      `No provider takes ${subject} for ${this.#algorithm}. Tried: ${[...names].join(', ')}.`,
    );
    declined.add(error);
    return error;
  }
}

function offer<Spi, S>(
  candidates: readonly Candidate<Spi>[],
  attempt: Attempt<Spi, S>,
  refusals: unknown[],
): Accepted<Spi, S> | undefined {
  for (const candidate of candidates) {
    try {
      const spi = candidate.spi();
      const provider = candidate.service.getProvider();
      const session = attempt(spi, provider);
      if (session !== undefined) return { session, spi, provider };
    } catch (error) {
      // Anything else is a fault, which another provider must not paper over.
      const refusal = [GeneralSecurityException, InvalidParameterException, UnsupportedOperationException];
      if (!refusal.some((type) => error instanceof type)) throw error;
      refusals.push(error);
    }
  }
  return undefined;
}
