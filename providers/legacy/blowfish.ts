// Blowfish (Schneier, 1993). Table look-ups depend on the key and the data, so this is not constant-time.

import { fromHex } from '../../src/text.js';
import type { BlockCipher, BlockKey } from '../common/cipher/primitives.js';
import { range } from '../common/cipher/sizes.js';
import { readWord, writeWord } from '../common/modes/blocks.js';
import { scaledPi } from '../common/numbers/pi.js';

// The state is one array: the four S-boxes of 256 words, then the 18 words of the P-array.
const P = 1024;
const P_WORDS = 18;
const WORDS = P + P_WORDS;

/** The initial state is the fraction of pi, P-array first. Computing it is 4 KB smaller than the digits. */
function digitsOfPi(): Int32Array {
  const fraction = fromHex(
    scaledPi(32 * WORDS)
      .toString(16)
      .slice(1),
  );
  return new Int32Array(WORDS).map((_, i) => readWord(fraction, 4 * ((i + P_WORDS) % WORDS)));
}

let initial: Int32Array | undefined;

function mix(state: Int32Array, half: number): number {
  const sum = (state[half >>> 24] + state[256 + ((half >>> 16) & 255)]) | 0;
  return ((sum ^ state[512 + ((half >>> 8) & 255)]) + state[768 + (half & 255)]) | 0;
}

/** Decryption takes the P-array backwards: `step` is 1 or -1. */
function run(blocks: Uint8Array, state: Int32Array, step: number): void {
  const first = step > 0 ? P : WORDS - 1;
  for (let at = 0; at < blocks.length; at += 8) {
    let left = readWord(blocks, at) ^ state[first];
    let right = readWord(blocks, at + 4);
    let k = first + step;
    for (let round = 0; round < 16; round += 2, k += 2 * step) {
      right ^= state[k] ^ mix(state, left);
      left ^= state[k + step] ^ mix(state, right);
    }
    writeWord(blocks, at, right ^ state[k]);
    writeWord(blocks, at + 4, left);
  }
}

function expand(key: Uint8Array): Int32Array {
  initial ??= digitsOfPi();
  const state = initial.slice();
  for (let i = 0; i < 4 * P_WORDS; i++) state[P + (i >> 2)] ^= key[i % key.length] << (24 - 8 * (i & 3));
  const block = new Uint8Array(8);
  for (let i = 0; i < WORDS; i += 2) {
    run(block, state, 1);
    state[(P + i) % WORDS] = readWord(block, 0);
    state[(P + i + 1) % WORDS] = readWord(block, 4);
  }
  return state;
}

/** Blowfish. As in Java, a key may be as short as one byte. */
export const blowfish: BlockCipher = {
  name: 'Blowfish',
  blockSize: 8,
  keySizes: /* @__PURE__ */ range(1, 56),
  keyAlgorithms: ['Blowfish'],
  withKey(key): BlockKey {
    const state = expand(key);
    key.fill(0);
    return { encrypt: (blocks) => run(blocks, state, 1), decrypt: (blocks) => run(blocks, state, -1) };
  },
};
