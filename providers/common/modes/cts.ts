// CBC with ciphertext stealing, as variant CS3 of the addendum to SP 800-38A: the last two blocks always swap.
import { IllegalBlockSizeException } from '../../../src/exceptions.js';
import type { BlockKey, Sealer } from '../cipher/primitives.js';
import { apply } from './blocks.js';
import { cbc } from './chaining.js';

/** One message. `final` must get more than a block, unless that block is the whole message. */
export function cts(key: BlockKey, encrypt: boolean, iv: Uint8Array): Sealer {
  const size = iv.length;
  const chain = cbc(key, encrypt, iv);
  return {
    update: (input) => apply(chain, input),
    final(input) {
      const { length } = input;
      // As in Java, the empty message passes.
      if (length === 0 || length === size) return apply(chain, input);
      if (length < size) {
        throw new IllegalBlockSizeException(`CTS needs at least one block of ${size} bytes, got ${length}.`);
      }
      const last = Math.ceil(length / size) * size - size;
      const blocks = new Uint8Array(last + size);
      blocks.set(input);
      if (!encrypt) {
        // The stolen bytes met zeros in the last plaintext block, so its raw decryption shows them.
        const raw = input.slice(last - size, last);
        key.decrypt(raw);
        blocks.set(raw.subarray(length - last), length);
        swapLastBlocks(blocks, size);
        raw.fill(0);
      }
      const result = apply(chain, blocks);
      if (encrypt) swapLastBlocks(result, size);
      const output = result.slice(0, length);
      (encrypt ? blocks : result).fill(0);
      return output;
    },
  };
}

function swapLastBlocks(blocks: Uint8Array, size: number): void {
  const last = blocks.slice(-size);
  blocks.copyWithin(-size, -2 * size, -size).set(last, blocks.length - 2 * size);
}
