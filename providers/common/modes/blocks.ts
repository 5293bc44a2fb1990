// Byte work that the modes share. Short arrays are handled without views, which cost V8 more than the work itself.
import type { Transform } from '../cipher/primitives.js';

/** Long input goes through scratch space in slices of at most this many bytes, which stay in the cache. */
export const SLICE = 16_384;

/** The first `length` bytes. */
export function head(bytes: Uint8Array, length: number): Uint8Array {
  return bytes.length === length ? bytes : bytes.subarray(0, length);
}

/** XORs `length` bytes of `source`, from its start, into `target` at `offset`. */
export function xorInto(target: Uint8Array, source: Uint8Array, length: number, offset = 0): void {
  let i = 0;
  if (length >= 256 && (((target.byteOffset + offset) | source.byteOffset) & 3) === 0) {
    const words = length >>> 2;
    const to = new Int32Array(target.buffer, target.byteOffset + offset, words);
    const from = new Int32Array(source.buffer, source.byteOffset, words);
    for (let word = 0; word < words; word++) to[word] ^= from[word];
    i = 4 * words;
  }
  for (; i < length; i++) target[offset + i] ^= source[i];
}

/** Shifts the first `length` bytes of `source` into the end of `register`. */
export function shiftIn(register: Uint8Array, source: Uint8Array, length: number): void {
  const kept = register.length - length;
  for (let i = 0; i < register.length; i++) register[i] = i < kept ? register[i + length] : source[i - kept];
}

/** Reads a big-endian word, as a signed integer. */
export function readWord(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
}

/** Writes the low 32 bits of a number, big-endian. */
export function writeWord(bytes: Uint8Array, at: number, word: number): void {
  bytes[at] = word >>> 24;
  bytes[at + 1] = word >>> 16;
  bytes[at + 2] = word >>> 8;
  bytes[at + 3] = word;
}

/** Reads a little-endian word, as a signed integer. */
export function readLittle(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

/** Writes the low 32 bits of a number, little-endian. */
export function writeLittle(bytes: Uint8Array, at: number, word: number): void {
  bytes[at] = word;
  bytes[at + 1] = word >>> 8;
  bytes[at + 2] = word >>> 16;
  bytes[at + 3] = word >>> 24;
}

/** Adds to the big-endian number in the bytes before `end`, and drops the last carry. */
export function addTo(counter: Uint8Array, amount: number, end: number = counter.length): void {
  for (let i = end - 1, carry = amount; i >= 0 && carry > 0; i--) {
    carry += counter[i];
    counter[i] = carry % 256;
    carry = Math.floor(carry / 256);
  }
}

/** Runs a transform into a new array, with `spare` more bytes at its end. */
export function apply(transform: Transform, input: Uint8Array, spare = 0): Uint8Array {
  if (transform.fresh && !spare) return transform.fresh(input);
  const output = new Uint8Array(input.length + spare);
  transform(input, output);
  return output;
}

/** Gives a transform its input in slices of `size` bytes. */
export function inSlices(size: number, transform: Transform): Transform {
  return (input, output) => {
    if (input.length <= size) return transform(input, output);
    for (let at = 0; at < input.length; at += size) transform(input.subarray(at, at + size), output.subarray(at));
  };
}
