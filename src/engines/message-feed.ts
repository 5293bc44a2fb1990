import { EMPTY } from '../bytes.js';
import { CloneNotSupportedException } from '../exceptions.js';
import type { MessageStream, Operation } from '../spi/operation.js';
import { ByteQueue } from './byte-queue.js';
import type { Accepted, Choice } from './choice.js';

/** Carries one message after another to a digest, MAC or signature, whichever forms of `Operation` it offers. */
export class MessageFeed<Spi, Result, Extra extends unknown[] = []> {
  readonly #choice: Choice<Spi>;
  readonly #accepted: Accepted<Spi, Operation<Result, Extra>>;
  #stream: MessageStream<Result, Extra> | undefined;
  #gathered: ByteQueue | undefined;

  constructor(choice: Choice<Spi>, accepted: Accepted<Spi, Operation<Result, Extra>>) {
    this.#choice = choice;
    this.#accepted = accepted;
  }

  update(data: Uint8Array): void {
    this.#stream ??= this.#accepted.session.begin?.();
    if (this.#stream) this.#stream.update(data);
    else {
      this.#gathered ??= new ByteQueue();
      this.#gathered.push(data);
    }
  }

  reset(): void {
    this.#stream = undefined;
    this.#gathered?.drain().fill(0);
  }

  /** Ends the message with `last`. Whatever happens, the next call starts a new one. */
  finish(method: string, last: Uint8Array = EMPTY, ...extra: Extra): Result {
    const { session, provider } = this.#accepted;
    this.#choice.provider = provider;
    if (!this.#stream && session.run) return session.run(this.#whole(last), ...extra);
    if (!session.begin) throw this.#choice.asyncOnly(method);
    return this.#takeStream(last).finish(...extra);
  }

  /** As `finish`. A message that is still whole may go to an async-only provider, which `attempt` initialises. */
  finishAsync(
    attempt: (spi: Spi) => Operation<Result, Extra> | undefined,
    last: Uint8Array = EMPTY,
    ...extra: Extra
  ): Promise<Result> | Result {
    const { session, provider } = this.#accepted;
    this.#choice.provider = provider;
    if (!this.#stream) {
      const operation = session.runAsync
        ? session
        : this.#choice.chooseAsync((spi) => [attempt(spi)].find((offered) => offered?.runAsync));
      if (operation?.runAsync) return operation.runAsync(this.#whole(last), ...extra);
      if (!session.begin) return this.finish('', last, ...extra);
    }
    const stream = this.#takeStream(last);
    return stream.finishAsync ? stream.finishAsync(...extra) : stream.finish(...extra);
  }

  /** A copy that carries on from here, for the engine that owns `choice`. */
  clone(choice: Choice<Spi>): MessageFeed<Spi, Result, Extra> {
    const copy = new MessageFeed(choice, this.#accepted);
    choice.provider = this.#accepted.provider;
    if (this.#stream) {
      copy.#stream = this.#stream.clone?.();
      if (!copy.#stream) throw new CloneNotSupportedException(`${choice.provider.getName()} cannot copy this state.`);
    } else if (this.#gathered) copy.update(this.#gathered.peek());
    return copy;
  }

  #whole(last: Uint8Array): Uint8Array {
    return this.#gathered?.drain(last) ?? last;
  }

  #takeStream(last: Uint8Array): MessageStream<Result, Extra> {
    try {
      if (last.length || !this.#stream) this.update(last);
      return this.#stream as MessageStream<Result, Extra>;
    } finally {
      this.#stream = undefined;
    }
  }
}
