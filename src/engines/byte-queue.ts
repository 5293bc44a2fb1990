import { EMPTY } from '../bytes.js';

/** Input that an engine holds for later. It may be plaintext, so outgrown storage is wiped. */
export class ByteQueue {
  #storage: Uint8Array = EMPTY;
  length = 0;

  /** Appends a copy. */
  push(data: Uint8Array): void {
    const needed = this.length + data.length;
    if (needed > this.#storage.length) {
      const grown = new Uint8Array(Math.max(needed, 2 * this.length));
      grown.set(this.peek());
      this.#storage.fill(0);
      this.#storage = grown;
    }
    this.#storage.set(data, this.length);
    this.length = needed;
  }

  /** A view of what is held. */
  peek(): Uint8Array {
    return this.#storage.subarray(0, this.length);
  }

  /** Empties the queue, and returns what it held followed by `last`. If it held nothing, that is `last` itself. */
  drain(last: Uint8Array = EMPTY): Uint8Array {
    if (this.length === 0) return last;
    this.push(last);
    const all = this.peek();
    this.#storage = EMPTY;
    this.length = 0;
    return all;
  }
}
