// What the AES and ChaCha20 kernels have in common: each is a cipher with a polynomial MAC beside it.
// All engines share a kernel, so every call brings its key and state, and ends by wiping all that it used.
import { SLICE } from '../../common/modes/blocks.js';
import type { Kernel } from '../loader.js';

interface MacExports {
  setMacKey(wide: number): void;
  absorb(from: number, length: number, wide: number): void;
}

type Region = 'macTables' | 'macKey' | 'sum' | 'key' | 'iv' | 'input';

/** A running cipher kernel. */
export type CipherKernel = Kernel<MacExports, Region>;

/** A kernel, with the facts that the shared drivers need. */
export interface Machine {
  readonly kernel: CipherKernel;
  /** Where the cipher leaves its result. */
  readonly output: number;
  /** From this many bytes on, the MAC's vector code repays its set-up. */
  readonly wideFrom: number;
  /** Wipes after work on at most `length` bytes, with or without the MAC's vector code. */
  wipe(length: number, wide: boolean): void;
}

/** Below this length, a loop copies faster than making a view does. */
const SHORT = 48;

/** Copies `length` bytes out of the kernel's memory. */
export function copyOut(bytes: Uint8Array, from: number, length: number, target: Uint8Array, at = 0): void {
  if (length > SHORT) target.set(bytes.subarray(from, from + length), at);
  else for (let i = 0; i < length; i++) target[at + i] = bytes[from + i];
}

/** Copies into `input` the slice of `data` that starts at `at` and stops by `end`, and returns its length. */
export function copyIn(kernel: CipherKernel, data: Uint8Array, at: number, end: number, slice: number = SLICE): number {
  const length = Math.min(slice, end - at);
  kernel.bytes.set(length === data.length ? data : data.subarray(at, at + length), kernel.layout.input);
  return length;
}

/** Adds `data` to the MAC, padded with zeros. */
export function absorbAll(kernel: CipherKernel, data: Uint8Array, wide: boolean): void {
  for (let at = 0; at < data.length; at += SLICE) {
    kernel.exports.absorb(kernel.layout.input, copyIn(kernel, data, at, data.length), Number(wide));
  }
}

/** Adds `data` to a MAC whose running `sum` is kept outside the kernel between calls. */
export function updateMac(machine: Machine, key: Uint8Array, sum: Uint8Array, data: Uint8Array): void {
  if (data.length === 0) return;
  const { kernel } = machine;
  const wide = data.length >= machine.wideFrom;
  try {
    resumeMac(kernel, key, sum, wide);
    absorbAll(kernel, data, wide);
    copyOut(kernel.bytes, kernel.layout.sum, sum.length, sum);
  } finally {
    machine.wipe(data.length, wide);
  }
}

/** Brings a MAC's key and running sum into the kernel. */
export function resumeMac(
  { bytes, layout, exports }: CipherKernel,
  key: Uint8Array,
  sum: Uint8Array,
  wide: boolean,
): void {
  bytes.set(key, layout.macKey);
  bytes.set(sum, layout.sum);
  exports.setMacKey(Number(wide));
}
