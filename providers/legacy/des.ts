// DES and Triple DES (FIPS 46-3). Table look-ups depend on the key and the data, so this is not constant-time.
import { threeKeys } from '../common/cipher/des-keys.js';
import { DES, DESEDE } from '../common/cipher/des-services.js';
import type { BlockCipher, BlockKey } from '../common/cipher/primitives.js';
import { readWord, writeWord } from '../common/modes/blocks.js';

/** Each S-box as its four rows of sixteen hexadecimal digits. */
const S_BOXES: readonly string[] = [
  'e4d12fb83a6c5907 0f74e2d1a6cb9538 41e8d62bfc973a50 fc8249175b3ea06d',
  'f18e6b34972dc05a 3d47f28ec01a69b5 0e7ba4d158c6932f d8a13f42b67c05e9',
  'a09e63f51dc7b428 d709346a285ecbf1 d6498f30b12c5ae7 1ad069874fe3b52c',
  '7de3069a1285bc4f d8b56f03472c1ae9 a690cb7df13e5284 3f06a1d8945bc72e',
  '2c417ab6853fd0e9 eb2c47d150fa3986 421bad78f9c5630e b8c71e2d6f09a453',
  'c1af92680d34e75b af427c9561de0b38 9ef528c3704a1db6 432c95fabe17608d',
  '4b2ef08d3c975a61 d0b7491ae35c2f86 14bdc37eaf680592 6bd814a7950fe23c',
  'd2846fb1a93e50c7 1fd8a374c56b0e92 7b419ce206adf358 21e74a8dfc90356b',
];

// The standard numbers bits from 1, the most significant first.
const P: readonly number[] = [
  16, 7, 20, 21, 29, 12, 28, 17, 1, 15, 23, 26, 5, 18, 31, 10, 2, 8, 24, 14, 32, 27, 3, 9, 19, 13, 30, 6, 22, 11, 4, 25,
];
const PC1: readonly number[] = [
  57, 49, 41, 33, 25, 17, 9, 1, 58, 50, 42, 34, 26, 18, 10, 2, 59, 51, 43, 35, 27, 19, 11, 3, 60, 52, 44, 36, 63, 55,
  47, 39, 31, 23, 15, 7, 62, 54, 46, 38, 30, 22, 14, 6, 61, 53, 45, 37, 29, 21, 13, 5, 28, 20, 12, 4,
];
const PC2: readonly number[] = [
  14, 17, 11, 24, 1, 5, 3, 28, 15, 6, 21, 10, 23, 19, 12, 4, 26, 8, 16, 7, 27, 20, 13, 2, 41, 52, 31, 37, 47, 55, 30,
  40, 51, 45, 33, 48, 44, 49, 39, 56, 34, 53, 46, 42, 50, 36, 29, 32,
];
/** How far the key's halves have turned by each round. */
const TURNS: readonly number[] = [1, 2, 4, 6, 8, 10, 12, 14, 15, 17, 19, 21, 23, 25, 27, 28];

// Both halves of a block are kept turned right by one bit. The expansion E then needs no work: the even S-boxes read
// six bits at the top of each byte of the half, and the odd ones read the same places after a turn left by four.

/** Each S-box followed by P and that turn, 64 entries a box. Filled by the first key. */
const BOXES = new Int32Array(512);

function fillBoxes(): void {
  for (let entry = 0; entry < BOXES.length; entry++) {
    const box = entry >> 6;
    const row = ((entry >> 4) & 2) | (entry & 1);
    const nibble = Number.parseInt(S_BOXES[box][17 * row + ((entry >> 1) & 15)], 16);
    const word = nibble << (28 - 4 * box);
    BOXES[entry] = P.reduce((sum, from, to) => sum | (((word >>> (32 - from)) & 1) << ((30 - to) & 31)), 0);
  }
}

/** Two words a round for each 8-byte key. Every second key runs backwards, which makes three of them EDE. */
function schedule(key: Uint8Array, encrypt: boolean): Int32Array {
  if (BOXES[0] === 0) fillBoxes();
  const rounds = 2 * key.length;
  const words = new Int32Array(2 * rounds);
  for (let step = 0; step < rounds; step++) {
    const part = step >> 4;
    const turn = TURNS[part === 1 ? 15 - (step & 15) : step & 15];
    const at = 2 * (encrypt ? step : rounds - 1 - step);
    for (let box = 0; box < 8; box++) {
      let six = 0;
      for (let i = 6 * box; i < 6 * box + 6; i++) {
        const from = PC1[(box < 4 ? 0 : 28) + ((PC2[i] - 1 + turn) % 28)] - 1;
        six = (six << 1) | ((key[8 * part + (from >> 3)] >> (7 - (from & 7))) & 1);
      }
      words[at + (box & 1)] |= six << (26 - 8 * (box >> 1));
    }
  }
  return words;
}

function run(blocks: Uint8Array, keys: Int32Array): void {
  // A bundler may turn the constant into a variable, which V8 would load again at each use.
  const boxes = BOXES;
  for (let at = 0; at < blocks.length; at += 8) {
    let left = readWord(blocks, at);
    let right = readWord(blocks, at + 4);
    // The initial permutation transposes an 8 by 8 bit matrix, in five exchanges of bit groups between the halves.
    let moved = ((left >>> 4) ^ right) & 0x0f0f0f0f;
    right ^= moved;
    left ^= moved << 4;
    moved = ((left >>> 16) ^ right) & 0xffff;
    right ^= moved;
    left ^= moved << 16;
    moved = ((right >>> 2) ^ left) & 0x33333333;
    left ^= moved;
    right ^= moved << 2;
    moved = ((right >>> 8) ^ left) & 0x00ff00ff;
    left ^= moved;
    right ^= moved << 8;
    moved = ((left >>> 1) ^ right) & 0x55555555;
    right ^= moved;
    left ^= moved << 1;
    left = (left >>> 1) | (left << 31);
    right = (right >>> 1) | (right << 31);

    // Between the passes of Triple DES the two permutations cancel, and only the swap remains.
    for (let pass = 0; pass < keys.length; pass += 32) {
      for (let k = pass; k < pass + 32; k += 2) {
        const even = right ^ keys[k];
        const odd = ((right << 4) | (right >>> 28)) ^ keys[k + 1];
        moved =
          left ^
          (boxes[even >>> 26] | boxes[128 | ((even >>> 18) & 63)]) ^
          (boxes[256 | ((even >>> 10) & 63)] | boxes[384 | ((even >>> 2) & 63)]);
        left = right;
        right =
          moved ^
          ((boxes[64 | (odd >>> 26)] | boxes[192 | ((odd >>> 18) & 63)]) ^
            (boxes[320 | ((odd >>> 10) & 63)] | boxes[448 | ((odd >>> 2) & 63)]));
      }
      moved = left;
      left = right;
      right = moved;
    }

    left = (left << 1) | (left >>> 31);
    right = (right << 1) | (right >>> 31);
    moved = ((left >>> 1) ^ right) & 0x55555555;
    right ^= moved;
    left ^= moved << 1;
    moved = ((right >>> 8) ^ left) & 0x00ff00ff;
    left ^= moved;
    right ^= moved << 8;
    moved = ((right >>> 2) ^ left) & 0x33333333;
    left ^= moved;
    right ^= moved << 2;
    moved = ((left >>> 16) ^ right) & 0xffff;
    right ^= moved;
    left ^= moved << 16;
    moved = ((left >>> 4) ^ right) & 0x0f0f0f0f;
    writeWord(blocks, at, left ^ (moved << 4));
    writeWord(blocks, at + 4, right ^ moved);
  }
}

function desKey(key: Uint8Array): BlockKey {
  let encryption: Int32Array | undefined;
  let decryption: Int32Array | undefined;
  return {
    encrypt(blocks) {
      encryption ??= schedule(key, true);
      run(blocks, encryption);
    },
    decrypt(blocks) {
      decryption ??= schedule(key, false);
      run(blocks, decryption);
    },
  };
}

/** DES. */
export const des: BlockCipher = { ...DES, withKey: desKey };

/** Triple DES, with two keys or three. */
export const desEde: BlockCipher = { ...DESEDE, withKey: (key) => desKey(threeKeys(key)) };
