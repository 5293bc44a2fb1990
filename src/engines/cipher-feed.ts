import { type Bytes, equalBytes } from '../bytes.js';
import { IllegalStateException, UnsupportedOperationException } from '../exceptions.js';
import { reportWeak } from '../policy.js';
import type { CipherMessage, CipherRequest, CipherSession, CipherSpi } from '../spi/cipher.js';
import { ByteQueue } from './byte-queue.js';
import type { Accepted, Choice } from './choice.js';
import { deliver, outputRoom } from './output.js';

/** The weak use of encrypting twice from the same point of a keystream. */
export const KEYSTREAM_REUSE = 'the key and IV have already encrypted a message, so the keystream repeats';

/** Carries one message after another to a cipher session, cut into the pieces that the session asks for. */
export class CipherFeed {
  readonly request: CipherRequest;
  readonly accepted: Accepted<CipherSpi, CipherSession>;
  /** True once the session has begun a message. */
  used = false;
  readonly #algorithm: string;
  readonly #choice: Choice<CipherSpi>;
  readonly #held = new ByteQueue();
  readonly #aad = new ByteQueue();
  #message: CipherMessage | undefined;
  #fed = false;
  #finished = false;
  /** A decryption that did not fit the caller's buffer, kept for the retry that Java allows. */
  #undelivered: { input: Uint8Array; result: Uint8Array } | undefined;

  constructor(
    algorithm: string,
    choice: Choice<CipherSpi>,
    request: CipherRequest,
    accepted: Accepted<CipherSpi, CipherSession>,
  ) {
    this.#algorithm = algorithm;
    this.#choice = choice;
    this.request = request;
    this.accepted = accepted;
  }

  /** The most that `final` can return for this much more input. */
  finalSize(inputLength: number): number {
    return this.#undelivered?.result.length ?? this.accepted.session.outputSize(this.#held.length + inputLength);
  }

  /** Exactly what `update` returns for this much more input. */
  updateSize(inputLength: number): number {
    const { unit, holdBack = 0 } = this.accepted.session;
    const free = this.#held.length + inputLength - holdBack;
    return unit && free > 0 ? free - (free % unit) : 0;
  }

  updateAAD(data: Uint8Array): void {
    this.#checkOpen();
    if (data.length === 0) return;
    if (!this.accepted.session.authenticated) {
      throw new UnsupportedOperationException(`${this.#algorithm} takes no additional data. AES/GCM/NoPadding does.`);
    }
    if (this.#fed || this.#message)
      throw new IllegalStateException('updateAAD must come before the first update of a message.');
    this.#aad.push(data);
  }

  update(input: Uint8Array): Uint8Array {
    this.#checkOpen();
    const size = this.updateSize(input.length);
    if (size) this.#message ??= this.#begin(this.accepted.session);
    this.#fed ||= input.length > 0;
    if (!size || !this.#message?.update) {
      this.#held.push(input);
      return new Uint8Array(0);
    }
    const all = this.#held.drain(input);
    this.#held.push(all.subarray(size));
    return this.#message.update(size === all.length ? all : all.subarray(0, size));
  }

  /** Ends the message. Whatever the cipher throws, the next call starts a new one. */
  final(input: Uint8Array): Uint8Array {
    const kept = this.#undelivered;
    if (kept && equalBytes(kept.input, input)) {
      this.#undelivered = undefined;
      return kept.result;
    }
    this.#checkOpen();
    this.#choice.provider = this.accepted.provider;
    this.#message ??= this.#begin(this.accepted.session);
    const message = this.#message;
    if (!message.final) throw this.#choice.asyncOnly('doFinal');
    return message.final(this.#end(input));
  }

  /** As `final`, into the caller's buffer. After ShortBufferException the same call can be made again. */
  finalInto(input: Uint8Array, output: Bytes, offset: number | undefined): number {
    const room = outputRoom(output, offset, this.request.encrypt ? this.finalSize(input.length) : 0);
    const result = this.final(input);
    if (result.length > room.length) this.#undelivered = { input: input.slice(), result };
    return deliver(result, outputRoom(room, 0, result.length));
  }

  /** As `final`. A message that is still whole may go to an async-only provider. */
  finalAsync(input: Uint8Array): Promise<Uint8Array> | Uint8Array {
    this.#checkOpen();
    const { session, provider } = this.accepted;
    this.#choice.provider = provider;
    // The request carries the parameters in use, so that a generated IV stays the one that `getIV` reported.
    this.#message ??= this.#begin(
      this.#choice.chooseAsync((spi) => spi.init({ ...this.request, params: session.params ?? this.request.params })) ??
        session,
    );
    const message = this.#message;
    return message.finalAsync ? message.finalAsync(this.#end(input)) : this.final(input);
  }

  #begin(session: CipherSession): CipherMessage {
    if (this.used && this.request.encrypt && this.accepted.session.nonceReuse === 'weak') {
      reportWeak('Cipher', this.#algorithm, KEYSTREAM_REUSE, IllegalStateException);
    }
    this.used = true;
    return session.begin(this.#aad.drain());
  }

  #end(input: Uint8Array): Uint8Array {
    this.#message = undefined;
    this.#fed = false;
    this.#finished = this.request.encrypt && typeof this.accepted.session.nonceReuse === 'function';
    return this.#held.drain(input);
  }

  #checkOpen(): void {
    if (this.#finished) {
      throw new IllegalStateException(`${this.#algorithm} encrypts one message for each IV. Call init with a new one.`);
    }
    if (this.#undelivered)
      throw new IllegalStateException('Repeat the last doFinal with a larger buffer, or call init.');
  }
}
