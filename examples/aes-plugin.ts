// A provider plugin: AES, written straight from FIPS 197. From this one raw block function the library builds every
// mode and padding. It is for reading, not for secrets: it is slow, and its table look-ups are not constant-time.
import { Provider } from 'jca-ts/core';
import { type BlockCipher, type BlockKey, blockCipherServices } from 'jca-ts/providers/common';

const BLOCK: number = 16;

/** Section 4.2: multiplication in GF(2^8). */
function multiply(a: number, b: number): number {
  let product = 0;
  for (let bit = 7; bit >= 0; bit--) {
    product = (product << 1) ^ (product & 0x80 ? 0x11b : 0) ^ ((b >> bit) & 1 ? a : 0);
  }
  return product;
}

/** Section 5.1.1: the inverse in the field, which is the 254th power, and then an affine map. */
function substitute(byte: number): number {
  let inverse = 1;
  for (let i = 0; i < 254; i++) inverse = multiply(inverse, byte);
  const spread = inverse ^ (inverse << 1) ^ (inverse << 2) ^ (inverse << 3) ^ (inverse << 4);
  return (spread ^ (spread >> 8) ^ 0x63) & 0xff;
}

const table = (entry: (byte: number) => number): Uint8Array => Uint8Array.from({ length: 256 }, (_, i) => entry(i));
const timesTables = (factors: number[]): Uint8Array[] => factors.map((factor) => table((i) => multiply(i, factor)));

const SBOX: Uint8Array = table(substitute);
const INVERSE_SBOX: Uint8Array = table((byte) => SBOX.indexOf(byte));
const MIX: Uint8Array[] = timesTables([2, 3, 1, 1]);
const INVERSE_MIX: Uint8Array[] = timesTables([14, 11, 13, 9]);

/** Section 5.2: one key for each round, and one to start with. */
function expandKey(key: Uint8Array): Uint8Array[] {
  const count = key.length / 4 + 7;
  const bytes = new Uint8Array(count * BLOCK);
  bytes.set(key);
  for (let at = key.length, constant = 1; at < bytes.length; at += 4) {
    let word = [...bytes.subarray(at - 4, at)];
    if (at % key.length === 0) {
      word = [SBOX[word[1]] ^ constant, SBOX[word[2]], SBOX[word[3]], SBOX[word[0]]];
      constant = multiply(constant, 2);
    } else if (key.length === 32 && at % 32 === 16) {
      word = word.map((byte) => SBOX[byte]);
    }
    for (let i = 0; i < 4; i++) bytes[at + i] = bytes[at + i - key.length] ^ word[i];
  }
  return Array.from({ length: count }, (_, round) => bytes.subarray(round * BLOCK, (round + 1) * BLOCK));
}

// The state holds its columns one after another, so byte i is in row i % 4.

/** Sections 5.1.1 and 5.1.2: substitutes each byte, and moves row r left by r × `step` columns. */
const substituteAndShift = (state: Uint8Array, box: Uint8Array, step: number): Uint8Array =>
  state.map((_, i) => box[state[(i + 4 * step * (i % 4)) % BLOCK]]);

/** Section 5.1.3: multiplies each column by the matrix whose first row is in `times`. */
const mixColumns = (state: Uint8Array, times: Uint8Array[]): Uint8Array =>
  state.map((_, i) => times.reduce((sum, by, k) => sum ^ by[state[(i & 12) + ((i + k) % 4)]], 0));

/** Section 5.1.4. */
const addKey = (state: Uint8Array, key: Uint8Array): Uint8Array => state.map((byte, i) => byte ^ key[i]);

/** Section 5.1. */
function encryptBlock(block: Uint8Array, keys: Uint8Array[]): Uint8Array {
  let state = addKey(block, keys[0]);
  for (const key of keys.slice(1, -1)) state = addKey(mixColumns(substituteAndShift(state, SBOX, 1), MIX), key);
  return addKey(substituteAndShift(state, SBOX, 1), keys[keys.length - 1]);
}

/** Section 5.3: the same steps undone, last first. */
function decryptBlock(block: Uint8Array, keys: Uint8Array[]): Uint8Array {
  let state = substituteAndShift(addKey(block, keys[keys.length - 1]), INVERSE_SBOX, 3);
  for (const key of keys.slice(1, -1).reverse()) {
    state = substituteAndShift(mixColumns(addKey(state, key), INVERSE_MIX), INVERSE_SBOX, 3);
  }
  return addKey(state, keys[0]);
}

/** All that the library needs to know. It checks a key's label and length before it calls `withKey`. */
const aes: BlockCipher = {
  name: 'AES',
  blockSize: BLOCK,
  keySizes: [16, 24, 32],
  defaultKeySize: 16,
  keyAlgorithms: ['AES', 'Rijndael'],
  withKey(key: Uint8Array): BlockKey {
    const keys = expandKey(key);
    const inPlace = (transform: typeof encryptBlock) => (blocks: Uint8Array) => {
      for (let at = 0; at < blocks.length; at += BLOCK)
        blocks.set(transform(blocks.subarray(at, at + BLOCK), keys), at);
    };
    return { encrypt: inPlace(encryptBlock), decrypt: inPlace(decryptBlock) };
  },
};

export default new Provider('Example', '1.0', 'AES from FIPS 197, as an example', () => blockCipherServices(aes));
