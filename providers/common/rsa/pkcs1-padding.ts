// The PKCS#1 v1.5 block: 00, its type, at least eight bytes of filler, 00, and the message (RFC 8017, 7.2 and 9.2).
import type { RandomSource } from '../../../src/spi/request.js';
import { randomBytes, stuckRandom } from '../random/draw.js';

/** The least that the padding adds, in bytes. */
export const PKCS1_OVERHEAD = 11;

/** 1 if a byte is zero, else 0, without a branch. */
export const isZero = (byte: number): number => (byte - 1) >>> 31;

/** Type 1, for a private key: the filler is FF. */
export function padForSigning(message: Uint8Array, length: number): Uint8Array {
  const block = new Uint8Array(length).fill(0xff, 2, length - message.length - 1);
  block[1] = 1;
  block.set(message, length - message.length);
  return block;
}

/** Type 2, for a public key: the filler is the source's bytes in order, less its zeros. */
export function padForEncrypting(message: Uint8Array, length: number, random: RandomSource): Uint8Array {
  const block = padForSigning(message, length);
  block[1] = 2;
  const end = length - message.length - 1;
  for (let filled = 2, draws = 0; filled < end; draws++) {
    if (draws > 1000) throw stuckRandom();
    // JDK 17 leaves a seeded source four bytes further on than it needs.
    for (const byte of randomBytes(random, end - filled + 4)) if (byte && filled < end) block[filled++] = byte;
  }
  return block;
}

/** The message, or undefined. Every byte is read, and nothing branches on one before the verdict. */
export function unpadPkcs1(block: Uint8Array, type: 1 | 2): Uint8Array | undefined {
  const fixedFiller = type === 1 ? 0xff : 0;
  let bad = block[0] | (block[1] ^ type);
  let inFiller = 1;
  let start = 3;
  for (let i = 2; i < block.length; i++) {
    inFiller &= 1 ^ isZero(block[i]);
    start += inFiller;
    bad |= -inFiller & fixedFiller & ~block[i];
  }
  bad |= inFiller | ((start - PKCS1_OVERHEAD) >>> 31);
  return bad ? undefined : block.slice(start);
}
