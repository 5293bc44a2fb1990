// CFB and OFB with a segment of any number of bytes. The block size is the IV's length.
import type { BlockKey, Transform } from '../cipher/primitives.js';
import { apply, inSlices, SLICE, shiftIn, xorInto } from './blocks.js';
import { cbc } from './chaining.js';

/** SP 800-38A 6.3. */
export function cfb(key: BlockKey, encrypt: boolean, iv: Uint8Array, segment: number): Transform {
  const whole = segment === iv.length;
  const fast = whole || segment === 1 ? key.mode?.(whole ? 'CFB' : 'CFB8', encrypt, iv) : undefined;
  if (fast) return fast;
  if (!encrypt) return cfbDecrypt(key, iv.slice(), segment);
  return (whole && key.mode && throughCbc(key, iv, true)) || serial(key, iv.slice(), segment, true);
}

/** SP 800-38A 6.4, and FIPS 81 for segments shorter than a block. */
export function ofb(key: BlockKey, encrypt: boolean, iv: Uint8Array, segment: number): Transform {
  if (segment < iv.length || !key.mode) return serial(key, iv.slice(), segment, false);
  return key.mode('OFB', encrypt, iv) ?? throughCbc(key, iv, false);
}

/** One block operation a segment. What is fed back is the ciphertext for CFB, and the keystream for OFB. */
function serial(key: BlockKey, register: Uint8Array, segment: number, feedCiphertext: boolean): Transform {
  const block = new Uint8Array(register.length);
  return (input, output) => {
    for (let at = 0; at < input.length; at += segment) {
      for (let i = 0; i < block.length; i++) block[i] = register[i];
      key.encrypt(block);
      const count = Math.min(segment, input.length - at);
      for (let i = 0; i < count; i++) output[at + i] = input[at + i] ^ block[i];
      if (feedCiphertext) for (let i = 0; i < count; i++) block[i] = output[at + i];
      shiftIn(register, block, segment);
    }
  };
}

/** With whole-block feedback the keystream is a CBC encryption: of the plaintext one block late for CFB, else of zeros. */
function throughCbc(key: BlockKey, iv: Uint8Array, feedPlaintext: boolean): Transform {
  const size = iv.length;
  const chain = cbc(key, true, iv);
  const previous = new Uint8Array(size);
  return inSlices(SLICE, (input, output) => {
    if (input.length === 0) return;
    const late = new Uint8Array(Math.ceil(input.length / size) * size);
    if (feedPlaintext) {
      late.set(previous);
      xorInto(late, input, late.length - size, size);
      shiftIn(previous, input, input.length);
    }
    const keystream = apply(chain, late);
    output.set(input);
    xorInto(output, keystream, input.length);
    late.fill(0);
    keystream.fill(0);
  });
}

/** Every cipher input is known from the ciphertext, so a slice's blocks are encrypted together. */
function cfbDecrypt(key: BlockKey, register: Uint8Array, segment: number): Transform {
  const size = register.length;
  return inSlices((SLICE / size) * segment, (input, output) => {
    const blocks = new Uint8Array(Math.ceil(input.length / segment) * size);
    for (let at = 0, to = 0; to < blocks.length; at += segment) {
      for (let i = at; i < at + size; i++) blocks[to++] = i < size ? register[i] : input[i - size];
    }
    key.encrypt(blocks);
    for (let at = 0, from = 0; at < input.length; from += size) {
      for (let i = 0; i < segment && at < input.length; i++, at++) output[at] = input[at] ^ blocks[from + i];
    }
    shiftIn(register, input, input.length);
    blocks.fill(0);
  });
}
