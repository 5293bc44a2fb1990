import type { Sealer, Transform } from '../cipher/primitives.js';
import { apply } from './blocks.js';

/** Lets a keystream that comes in blocks take pieces of any length, by keeping the unused end of a block. */
export class Keystream implements Sealer {
  readonly #run: Transform;
  readonly #blockSize: number;
  #spare: Uint8Array | undefined;
  #used: number;

  constructor(run: Transform, blockSize: number) {
    this.#run = run;
    this.#blockSize = blockSize;
    this.#used = blockSize;
  }

  update(input: Uint8Array): Uint8Array {
    if (this.#used === this.#blockSize && input.length % this.#blockSize === 0) return apply(this.#run, input);
    const output = new Uint8Array(input.length);
    const start = this.#useSpare(input, output, 0);
    const end = input.length - ((input.length - start) % this.#blockSize);
    if (start < end) this.#run(input.subarray(start, end), output.subarray(start));
    if (end < input.length) {
      this.#spare = apply(this.#run, new Uint8Array(this.#blockSize));
      this.#used = 0;
      this.#useSpare(input, output, end);
    }
    return output;
  }

  /** The last piece, with `spare` more bytes at its end. */
  final(input: Uint8Array, spare = 0): Uint8Array {
    if (this.#used === this.#blockSize) return apply(this.#run, input, spare);
    const output = new Uint8Array(input.length + spare);
    const start = this.#useSpare(input, output, 0);
    this.#run(input.subarray(start), output.subarray(start));
    this.#spare?.fill(0);
    return output;
  }

  /** Returns where it stopped. */
  #useSpare(input: Uint8Array, output: Uint8Array, from: number): number {
    const spare = this.#spare;
    let at = from;
    for (; spare && at < input.length && this.#used < spare.length; at++) output[at] = input[at] ^ spare[this.#used++];
    return at;
  }
}
