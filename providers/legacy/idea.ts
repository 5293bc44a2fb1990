// IDEA (Lai and Massey, 1991). Multiplication branches on zero operands, so this is not constant-time.
import type { BlockCipher, BlockKey } from '../common/cipher/primitives.js';
import { readWord, writeWord } from '../common/modes/blocks.js';

/** Six for each of the eight rounds, and four for the output transformation. */
const SUBKEYS = 52;

/** The product modulo 2^16 + 1 of two 16-bit words, where 0 stands for 2^16. */
function multiply(a: number, b: number): number {
  const product = Math.imul(a, b);
  if (product === 0) return (1 - a - b) & 0xffff;
  const difference = (product & 0xffff) - (product >>> 16);
  return (difference - (difference >> 31)) & 0xffff;
}

/** The power 2^16 - 1, which is the inverse by Fermat's little theorem. */
function invert(word: number): number {
  let power = word;
  for (let i = 1; i < 16; i++) power = multiply(multiply(power, power), word);
  return power;
}

/** Eight words at a time from the key, which turns left by 25 bits between them. */
function encryptionKeys(key: Uint8Array): Uint16Array {
  return new Uint16Array(SUBKEYS).map((_, i) => {
    const bit = 25 * (i >> 3) + 16 * (i & 7);
    const byte = (offset: number): number => key[((bit >> 3) + offset) & 15];
    return ((byte(0) << 16) | (byte(1) << 8) | byte(2)) >> (8 - (bit & 7));
  });
}

function decryptionKeys(forward: Uint16Array): Uint16Array {
  const keys = new Uint16Array(SUBKEYS);
  for (let at = 0; at < SUBKEYS; at += 6) {
    const from = 48 - at;
    const swap = at === 0 || from === 0 ? 0 : 1;
    keys.set(
      [invert(forward[from]), -forward[from + 1 + swap], -forward[from + 2 - swap], invert(forward[from + 3])],
      at,
    );
    if (from) keys.set(forward.subarray(from - 2, from), at + 4);
  }
  return keys;
}

function run(blocks: Uint8Array, keys: Uint16Array): void {
  for (let at = 0; at < blocks.length; at += 8) {
    const high = readWord(blocks, at);
    const low = readWord(blocks, at + 4);
    let a = high >>> 16;
    let b = high & 0xffff;
    let c = low >>> 16;
    let d = low & 0xffff;
    for (let k = 0; k < 48; k += 6) {
      a = multiply(a, keys[k]);
      const second = (b + keys[k + 1]) & 0xffff;
      const third = (c + keys[k + 2]) & 0xffff;
      d = multiply(d, keys[k + 3]);
      const product = multiply(a ^ third, keys[k + 4]);
      const odd = multiply(((second ^ d) + product) & 0xffff, keys[k + 5]);
      const even = (product + odd) & 0xffff;
      a ^= odd;
      b = third ^ odd;
      c = second ^ even;
      d ^= even;
    }
    writeWord(blocks, at, (multiply(a, keys[48]) << 16) | ((c + keys[49]) & 0xffff));
    writeWord(blocks, at + 4, ((b + keys[50]) << 16) | multiply(d, keys[51]));
  }
}

/** IDEA. As in Bouncy Castle, the key may carry any label. */
export const idea: BlockCipher = {
  name: 'IDEA',
  blockSize: 8,
  keySizes: [16],
  withKey(key): BlockKey {
    const encryption = encryptionKeys(key);
    let decryption: Uint16Array | undefined;
    return {
      encrypt: (blocks) => run(blocks, encryption),
      decrypt(blocks) {
        decryption ??= decryptionKeys(encryption);
        run(blocks, decryption);
      },
    };
  },
};
