import { chacha20, chacha20poly1305 } from '@noble/ciphers/chacha.js';
import { concatBytes } from '../../src/bytes.js';
import { utf8 } from '../../src/text.js';
import { noblePoly1305 } from '../common/aead/polynomial.js';
import type { ChaCha20 } from '../common/cipher/primitives.js';
import { head, readLittle, writeLittle } from '../common/modes/blocks.js';
import { wholeAead, writeTo } from './one-shot.js';

const LAST_COUNTER = 0xffffffff;

/** RFC 8439 2.3, for the one block that noble refuses and Java gives: the last. */
function lastBlock(key: Uint8Array, nonce: Uint8Array): Uint8Array {
  const block = concatBytes([utf8('expand 32-byte k'), key, new Uint8Array(4).fill(0xff), nonce]);
  const state = new Int32Array(16).map((_, i) => readLittle(block, 4 * i));
  for (let quarter = 0; quarter < 80; quarter++) {
    const diagonal = (quarter >> 2) & 1;
    const [a, b, c, d] = [0, 1, 2, 3].map((row) => 4 * row + ((quarter + diagonal * row) & 3));
    [16, 12, 8, 7].forEach((turn, step) => {
      const [sum, addend, turned] = step % 2 ? [c, d, b] : [a, b, d];
      state[sum] += state[addend];
      const word = state[turned] ^ state[sum];
      state[turned] = (word << turn) | (word >>> (32 - turn));
    });
  }
  for (let i = 0; i < 16; i++) writeLittle(block, 4 * i, state[i] + readLittle(block, 4 * i));
  state.fill(0);
  return block;
}

/** ChaCha20 and Poly1305 on @noble/ciphers. */
export const nobleChaCha20: ChaCha20 = {
  stream(key, nonce, first) {
    let counter = first;
    return (input, output) => {
      const length = Math.min(input.length, 64 * (LAST_COUNTER - counter));
      if (length > 0) writeTo(output, length, (place) => chacha20(key, nonce, head(input, length), place, counter));
      if (length >= 0 && length < input.length) {
        const block = lastBlock(key, nonce);
        for (let i = length; i < input.length; i++) output[i] = input[i] ^ block[i - length];
      }
      counter += input.length >>> 6;
    };
  },
  poly1305: noblePoly1305,
  aead: (key, nonce) => wholeAead((aad) => chacha20poly1305(key, nonce, aad)),
};
