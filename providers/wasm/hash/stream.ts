import { EMPTY } from '../../../src/bytes.js';
import type { MessageStream } from '../../../src/spi/operation.js';
import type { HashCore } from './core.js';

/** A hash or HMAC in progress. Its state lives here, and visits the shared kernel only during a call. */
export class HashStream implements MessageStream<Uint8Array> {
  readonly #core: HashCore;
  readonly #keyStates: Uint8Array | undefined;
  /** The bytes after the last whole block. */
  readonly #tail: Uint8Array;
  /** Undefined until a block has been absorbed. */
  #state: Uint8Array | undefined;
  #total: number;

  /** With `keyStates` it is an HMAC. */
  constructor(core: HashCore, keyStates?: Uint8Array) {
    this.#core = core;
    this.#keyStates = keyStates;
    this.#tail = new Uint8Array(core.variant.blockLength);
    this.#total = keyStates ? this.#tail.length : 0;
  }

  update(data: Uint8Array): void {
    const core = this.#core;
    const tail = this.#tail;
    const held = this.#total % tail.length;
    if (held + data.length < tail.length) tail.set(data, held);
    else {
      this.#enter();
      const length = core.feed(data, held);
      const rest = length % tail.length;
      core.absorb(length - rest);
      const from = core.layout.input + length - rest;
      for (let i = 0; i < rest; i++) tail[i] = core.bytes[from + i];
      this.#state ??= new Uint8Array(core.state.length);
      this.#state.set(core.state);
      core.wipe();
    }
    this.#total += data.length;
  }

  finish(): Uint8Array {
    const core = this.#core;
    this.#enter();
    core.finish(EMPTY, this.#total % this.#tail.length, this.#total);
    if (this.#keyStates) core.finishOuter();
    this.#tail.fill(0);
    this.#state?.fill(0);
    return core.takeDigest();
  }

  clone(): HashStream {
    const copy = new HashStream(this.#core, this.#keyStates);
    copy.#tail.set(this.#tail);
    copy.#state = this.#state?.slice();
    copy.#total = this.#total;
    return copy;
  }

  #enter(): void {
    const core = this.#core;
    if (this.#keyStates) core.keyStates.set(this.#keyStates);
    if (this.#state) core.state.set(this.#state);
    else core.start(this.#keyStates ? core.layout.inner : core.initial);
    core.write(this.#tail, 0);
  }
}
