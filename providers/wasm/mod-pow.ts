// Fixed-window exponentiation on kernels/montgomery.ts. The calls made, and their arguments, depend only on the
// modulus's length and on `exponentBits`. The conversions from and to bigint are the engine's, and promise nothing.
import { bitLength } from '../common/numbers/integers.js';
import { bigintModPow } from '../common/numbers/mod-pow.js';
import type { ModPow } from '../common/primitives.js';
import image from './generated/montgomery.js';
import { type KernelOf, load } from './loader.js';

type Montgomery = KernelOf<typeof image>;

/** The longest modulus and exponent that the kernel has room for. */
const MOST_BITS = 16384;
const WIDEST_WINDOW = 5;

/** How a modulus is cut into limbs: `width` bits each, in `size` bytes. `stride` is `size` in whole vectors. */
interface Shape {
  readonly bits: number;
  readonly width: number;
  readonly size: number;
  readonly stride: number;
}

function shapeOf(bits: number): Shape {
  for (let width = 28; ; width--) {
    const limbs = Math.ceil((bits + 2) / width);
    // A 64-bit column takes two products for each limb, and a carry.
    if (2 * limbs < 2 ** (64 - 2 * width)) return { bits, width, size: 4 * limbs, stride: 16 * Math.ceil(limbs / 4) };
  }
}

/** The window that takes the fewest multiplications, those that fill the table included. */
function windowFor(exponentBits: number): number {
  const cost = (window: number): number => 2 ** window + exponentBits / window;
  let window = 1;
  while (window < WIDEST_WINDOW && cost(window + 1) < cost(window)) window++;
  return window;
}

function writeInteger(view: DataView, address: number, value: bigint, bits: number): void {
  for (let i = 0; i < bits; i += 64, value >>= 64n) view.setBigUint64(address + i / 8, value, true);
}

function readInteger(view: DataView, address: number, bits: number): bigint {
  let value = 0n;
  for (let i = (bits - 1) >> 6; i >= 0; i--) value = (value << 64n) | view.getBigUint64(address + 8 * i, true);
  return value;
}

/** Puts R mod N into the table's first entry and R² mod N into `result`, with no division by the secret N. */
function enterMontgomeryForm({ exports, bytes, layout }: Montgomery, { bits, width, size, stride }: Shape): void {
  const { result, table } = layout;
  const radixBits = (stride / 4) * width;
  const top = bits - 1;
  const place = top % width;
  bytes[result + 4 * Math.floor(top / width) + (place >> 3)] = 1 << (place & 7);
  for (let power = top; power < radixBits; power++) exports.shiftAndTrim(result, 1, size, width);
  bytes.copyWithin(table, result, result + size);
  // That stands for 1. Squaring and doubling raise 2 to the power `radixBits`, which gives what stands for R.
  for (let bit = 31 - Math.clz32(radixBits); bit >= 0; bit--) {
    exports.square(result, result, size, width);
    if (!((radixBits >> bit) & 1)) continue;
    exports.shiftAndTrim(result, 0, size, width);
    exports.shiftAndTrim(result, 1, size, width);
  }
}

/** Raises `factor` to the power `exponent`, into `result`. */
function exponentiate(kernel: Montgomery, shape: Shape, exponentBits: number, window: number): void {
  const { exports, bytes, layout } = kernel;
  const { result, factor, one, table } = layout;
  const { width, size, stride } = shape;
  exports.invert();
  enterMontgomeryForm(kernel, shape);
  exports.multiply(factor, factor, result, size, width);
  for (let entry = table + stride; entry < table + (stride << window); entry += stride) {
    exports.multiply(entry, entry - stride, factor, size, width);
  }

  let position = Math.max(0, Math.ceil(exponentBits / window) - 1) * window;
  exports.lookUp(result, position, window, size);
  while (position > 0) {
    position -= window;
    for (let i = 0; i < window; i++) exports.square(result, result, size, width);
    exports.lookUp(factor, position, window, size);
    exports.multiply(result, result, factor, size, width);
  }

  bytes[one] = 1;
  exports.multiply(result, result, one, size, width);
  exports.shiftAndTrim(result, 0, size, width);
}

/** Exponentiation in the kernel. The modulus is at least 3, and the base is below it. */
export const wasmModPow: ModPow = (base, exponent, modulus, exponentBits) => {
  const bits = bitLength(modulus);
  // Only a caller who has raised the limit on key sizes can get here.
  if (Math.max(bits, exponentBits) > MOST_BITS) return bigintModPow(base, exponent, modulus, exponentBits);
  const kernel = load(image);
  const { exports, bytes, layout } = kernel;
  const view = new DataView(bytes.buffer);
  const shape = shapeOf(bits);
  const { width, size, stride } = shape;
  const window = windowFor(exponentBits);
  try {
    writeInteger(view, layout.exponent, exponent, exponentBits);
    writeInteger(view, layout.octets, modulus, bits);
    exports.unpack(layout.modulus, size, width);
    writeInteger(view, layout.octets, base, bits);
    exports.unpack(layout.factor, size, width);
    exponentiate(kernel, shape, exponentBits, window);
    bytes.fill(0, layout.octets, layout.exponent);
    exports.pack(layout.result, size, width);
    return readInteger(view, layout.octets, bits);
  } finally {
    bytes.fill(0, layout.inverse, layout.table + (stride << window));
  }
};
