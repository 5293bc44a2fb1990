// EME-OAEP (RFC 8017, 7.1). The block is 00, the masked seed, and the masked data: label hash, zeros, 01, message.
import type { RandomSource } from '../../../src/spi/request.js';
import type { Hash } from '../primitives.js';
import { randomBytes } from '../random/draw.js';
import { applyMask } from './mgf1.js';
import { isZero } from './pkcs1-padding.js';

/** OAEP's settings. */
export interface Oaep {
  /** The label's digest, whose length is also the seed's. */
  readonly labelHash: Uint8Array;
  readonly maskHash: Hash;
}

const partsOf = (block: Uint8Array, { labelHash }: Oaep): [seed: Uint8Array, data: Uint8Array] => [
  block.subarray(1, 1 + labelHash.length),
  block.subarray(1 + labelHash.length),
];

/** The message must fit. */
export function padOaep(message: Uint8Array, length: number, oaep: Oaep, random: RandomSource): Uint8Array {
  const block = new Uint8Array(length);
  const [seed, data] = partsOf(block, oaep);
  seed.set(randomBytes(random, seed.length));
  data.set(oaep.labelHash);
  data[data.length - message.length - 1] = 1;
  data.set(message, data.length - message.length);
  applyMask(oaep.maskHash, seed, data);
  applyMask(oaep.maskHash, data, seed);
  return block;
}

/** The message, or undefined. It unmasks in place. Every byte is read, and all faults end in one verdict. */
export function unpadOaep(block: Uint8Array, oaep: Oaep): Uint8Array | undefined {
  const [seed, data] = partsOf(block, oaep);
  applyMask(oaep.maskHash, data, seed);
  applyMask(oaep.maskHash, seed, data);
  let bad = block[0];
  for (let i = 0; i < seed.length; i++) bad |= data[i] ^ oaep.labelHash[i];
  let inZeros = 1;
  let start = seed.length + 1;
  for (let i = seed.length; i < data.length; i++) {
    bad |= -inZeros & data[i] & 0xfe;
    inZeros &= isZero(data[i]);
    start += inZeros;
  }
  return bad | inZeros ? undefined : data.slice(start);
}
