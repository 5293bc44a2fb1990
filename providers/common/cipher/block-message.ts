import { IllegalBlockSizeException } from '../../../src/exceptions.js';
import type { CipherRequest } from '../../../src/spi/cipher.js';
import { apply } from '../modes/blocks.js';
import type { Padding } from '../modes/paddings.js';
import type { Sealer, Transform } from './primitives.js';

/** What a session settles for all of its messages. */
export interface BlockLayout {
  /** The cipher and mode, for messages. */
  readonly name: string;
  /** A padded message is a multiple of this many bytes. */
  readonly blockSize: number;
  /** The mode takes whole multiples of this many bytes, except at the end of a stream. */
  readonly unit: number;
  readonly stream: boolean;
  readonly padding: Padding | null;
  readonly request: CipherRequest;
  /** Decrypts from the block that follows `previous`, where the mode can. */
  readonly seek?: (previous: Uint8Array) => Transform;
}

/** Below this length, copying a message costs less than a second call to the mode. */
const WORTH_SPLITTING = 2048;

/** One message through a mode, with its padding. */
export class BlockMessage implements Sealer {
  /** How far into a block `update` has come. It is other than 0 only where the unit is less than a block. */
  phase = 0;
  readonly #run: Transform;
  readonly #layout: BlockLayout;

  constructor(run: Transform, layout: BlockLayout) {
    this.#run = run;
    this.#layout = layout;
  }

  update(input: Uint8Array): Uint8Array {
    this.phase = (this.phase + input.length) % this.#layout.blockSize;
    return apply(this.#run, input);
  }

  final(input: Uint8Array): Uint8Array {
    const { name, blockSize, stream, padding, request } = this.#layout;
    const over = (this.phase + input.length) % blockSize;
    this.phase = 0;
    if (padding && request.encrypt) return this.#pad(input, padding, blockSize - over);
    if (over && (padding || !stream)) {
      const cure = request.encrypt ? 'Use PKCS5Padding for other lengths.' : 'Is the ciphertext cut short or encoded?';
      throw new IllegalBlockSizeException(
        `${name} needs a multiple of ${blockSize} bytes, but ${over} are left over. ${cure}`,
      );
    }
    return padding && input.length ? this.#unpad(input, padding) : apply(this.#run, input);
  }

  #pad(input: Uint8Array, padding: Padding, count: number): Uint8Array {
    const direct = input.length < WORTH_SPLITTING ? 0 : input.length - (input.length % this.#layout.unit);
    const tail = padding.pad(direct ? input.subarray(direct) : input, count, this.#layout.request.random);
    const output = new Uint8Array(input.length + count);
    if (direct) this.#run(input.subarray(0, direct), output);
    this.#run(tail, direct ? output.subarray(direct) : output);
    tail.fill(0);
    return output;
  }

  #unpad(input: Uint8Array, padding: Padding): Uint8Array {
    const { blockSize, seek } = this.#layout;
    // Decrypting the last block first tells the result's length, which saves a copy of the whole.
    const direct = seek && input.length >= WORTH_SPLITTING ? input.length - blockSize : 0;
    const tail =
      seek && direct
        ? apply(seek(input.subarray(direct - blockSize, direct)), input.subarray(direct))
        : apply(this.#run, input);
    const kept = tail.slice(0, tail.length - padding.measure(tail, blockSize));
    tail.fill(0);
    if (!direct) return kept;
    const output = apply(this.#run, input.subarray(0, direct), kept.length);
    output.set(kept, direct);
    kept.fill(0);
    return output;
  }
}
