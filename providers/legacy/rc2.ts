// RC2 (RFC 2268). Table look-ups depend on the key and the data, so this is not constant-time.
import { fromHex } from '../../src/text.js';
import type { BlockCipher, BlockKey } from '../common/cipher/primitives.js';
import { range } from '../common/cipher/sizes.js';
import { readLittle, writeLittle } from '../common/modes/blocks.js';

/** Section 2. */
const PITABLE = `
  d978f9c419ddb5ed28e9fd794aa0d89d c67e37832b76538e624c6488448bfba2 179a59f587b34f1361456d8d09817d32
  bd8f40eb86b77b0bf09521225c6b4e82 54d66593ce60b21c7356c014a78cf1dc 1275ca1f3bbee4d1423dd430a33cb626
  6fbf0eda4669075727f21d9bbc944303 f811c7f690ef3ee706c3d52fc8661ed7 08e8eade8052eef784aa72ac354d6a2a
  961ad2715a1549744b9fd05e0418a4ec c2e0416e0f51cbcc2491af50a1f47039 997c3a8523b8b47afc02365b25559731
  2d5dfa98e38a92ae05df2910676cbac9 d300e6cfe19ea82c6316013f58e289a9 0d38341bab33ffb0bb480c5fb9b1cd2e
  c5f3db47e5a59c770aa62068fe7fc1ad`;

let table: Uint8Array | undefined;

/** Section 2: 64 words from the key, of whose strength only `bits` survive. */
function expand(key: Uint8Array, bits: number): Uint16Array {
  table ??= fromHex(PITABLE);
  const bytes = new Uint8Array(128);
  const kept = Math.ceil(bits / 8);
  bytes.set(key);
  for (let i = key.length; i < 128; i++) bytes[i] = table[(bytes[i - 1] + bytes[i - key.length]) & 255];
  bytes[128 - kept] = table[bytes[128 - kept] & (255 >> (8 * kept - bits))];
  for (let i = 127 - kept; i >= 0; i--) bytes[i] = table[bytes[i + 1] ^ bytes[i + kept]];
  const words = new Uint16Array(64).map((_, i) => bytes[2 * i] | (bytes[2 * i + 1] << 8));
  bytes.fill(0);
  return words;
}

/** Turns the low 16 bits left. */
function turn(word: number, count: number): number {
  return ((word << count) | ((word & 0xffff) >>> (16 - count))) & 0xffff;
}

/** Section 3: sixteen mixing rounds, with a mashing round after the fifth and the eleventh. */
function encrypt(blocks: Uint8Array, keys: Uint16Array): void {
  for (let at = 0; at < blocks.length; at += 8) {
    let a = readLittle(blocks, at);
    let b = a >>> 16;
    let c = readLittle(blocks, at + 4);
    let d = c >>> 16;
    for (let k = 0; k < 64; k += 4) {
      a = turn((a + keys[k] + ((d & c) | (~d & b))) | 0, 1);
      b = turn((b + keys[k + 1] + ((a & d) | (~a & c))) | 0, 2);
      c = turn((c + keys[k + 2] + ((b & a) | (~b & d))) | 0, 3);
      d = turn((d + keys[k + 3] + ((c & b) | (~c & a))) | 0, 5);
      if (k === 16 || k === 40) {
        a += keys[d & 63];
        b += keys[a & 63];
        c += keys[b & 63];
        d += keys[c & 63];
      }
    }
    writeLittle(blocks, at, a | (b << 16));
    writeLittle(blocks, at + 4, c | (d << 16));
  }
}

/** Section 4. */
function decrypt(blocks: Uint8Array, keys: Uint16Array): void {
  for (let at = 0; at < blocks.length; at += 8) {
    let a = readLittle(blocks, at);
    let b = a >>> 16;
    let c = readLittle(blocks, at + 4);
    let d = c >>> 16;
    for (let k = 60; k >= 0; k -= 4) {
      if (k === 16 || k === 40) {
        d -= keys[c & 63];
        c -= keys[b & 63];
        b -= keys[a & 63];
        a -= keys[d & 63];
      }
      d = (turn(d, 11) - keys[k + 3] - ((c & b) | (~c & a))) & 0xffff;
      c = (turn(c, 13) - keys[k + 2] - ((b & a) | (~b & d))) & 0xffff;
      b = (turn(b, 14) - keys[k + 1] - ((a & d) | (~a & c))) & 0xffff;
      a = (turn(a, 15) - keys[k] - ((d & c) | (~d & b))) & 0xffff;
    }
    writeLittle(blocks, at, a | (b << 16));
    writeLittle(blocks, at + 4, c | (d << 16));
  }
}

const KEY_SIZES: readonly number[] = /* @__PURE__ */ range(5, 128);

/** RC2 at an effective key size of 1 to 1024 bits. As in Java, 0 stands for the key's own size. */
export function rc2(effectiveBits: number): BlockCipher {
  return {
    name: 'RC2',
    blockSize: 8,
    keySizes: KEY_SIZES,
    keyAlgorithms: ['RC2'],
    withKey(key): BlockKey {
      const keys = expand(key, effectiveBits || 8 * key.length);
      key.fill(0);
      return { encrypt: (blocks) => encrypt(blocks, keys), decrypt: (blocks) => decrypt(blocks, keys) };
    },
  };
}
