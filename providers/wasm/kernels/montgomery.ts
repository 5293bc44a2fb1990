// Montgomery arithmetic modulo an odd N. `size` is the bytes of limbs in use, and `width` the bits in a limb; both
// follow from N's length alone. R is 2 to the bits of `size` rounded up to four limbs. As R > 4N, products of numbers
// below 2N stay below 2N with no final subtraction.
import {
  type Call,
  defineKernel,
  forRange,
  type I32,
  type I64,
  i32,
  i32x4,
  i64,
  type KernelModule,
  local,
  times,
  type V128,
  v128,
} from '../generator/index.js';
import { addProducts, addRows, type Multiplier, ROWS } from './parts/limb-products.js';

interface Tuning {
  readonly multiplier: Multiplier;
}

const MOST_BITS = 16384;
/** Limbs are 26 bits wide at the largest size. */
const MOST_SIZE = 16 * Math.ceil((MOST_BITS + 2) / 26 / 4);
const TABLE_ENTRIES = 32;

type Memory = Readonly<Record<'inverse' | 'modulus' | 'doubled' | 'columns' | 'octets' | 'exponent' | 'table', number>>;

// The ARM64 report counts a byte for each product of two limbs.
const products = (name: string) => ({ name, bytes: 4 * ROWS });
const maskOf = (width: I32): I64 => local(i64.extend_i32_u(i32.sub(i32.shl(1, width), 1)));
const rounded = (size: I32): I32 => local(i32.and(i32.add(size, 15), -16));
/** The end of the limbs that a pass over a number reads. */
const passEnd = (number: I32 | number, size: I32): I32 => local(i32.add(size, number, 4 * (ROWS - 1)));
const limbsAt = (address: I32): I64[] => times(ROWS, (row) => local(i64.load32_u(address, 4 * row)));

/** Defines the division of the columns by R, modulo N. It leaves them zero for the next product. */
function defineReduce(module: KernelModule, tuning: Tuning, { inverse, modulus, columns }: Memory): Call {
  return module.func('reduce', ['target', 'size', 'width'], (target, size, width) => {
    const [mask, bits] = [maskOf(width), local(i64.extend_i32_u(width))];
    const carry = local(i64.const(0));
    const upper = local(i32.add(i32.shl(rounded(size), 1), columns));
    const to = passEnd(modulus, size);
    forRange({ from: columns, to: upper, step: 8 * ROWS }, (column) => {
      // Each multiple of N is chosen to cancel one column, so these four columns are worked out in turn.
      const multiples: I64[] = [];
      for (let row = 0; row < ROWS; row++) {
        const earlier = multiples.map((multiple, i) => i64.mul(multiple, i64.load32_u(modulus, 4 * (row - i))));
        const sum = local(i64.add(i64.load(column, 8 * row), ...earlier, carry));
        multiples.push(local(i64.and(i64.mul(sum, i64.load32_u(inverse)), mask)));
        carry.set(i64.shr_u(i64.add(sum, i64.mul(multiples[row], i64.load32_u(modulus))), bits));
      }
      times(2, (half) => v128.store(column, 16 * half, v128.zero));
      const pass = { columns: i32.add(column, 8 * ROWS), from: modulus + 4 * ROWS, to };
      addRows(tuning.multiplier, multiples, { ...pass, hot: products('16 products, reducing') });
    });
    forRange({ from: target, to: local(i32.add(target, size)), step: 16 }, (limb) => {
      for (let i = 0; i < 4; i++) {
        const sum = local(i64.add(i64.load(upper, 8 * i), carry));
        i64.store32(limb, 4 * i, i64.and(sum, mask));
        carry.set(i64.shr_u(sum, bits));
      }
      times(2, (half) => v128.store(upper, 16 * half, v128.zero));
      upper.set(i32.add(upper, 32));
    });
  });
}

function defineProducts(module: KernelModule, tuning: Tuning, memory: Memory): void {
  const { columns, doubled } = memory;
  const reduce = defineReduce(module, tuning, memory);
  const columnAt = (offset: I32, scale: number): I32 => local(i32.add(i32.mul(offset, scale), columns));

  module.exported('multiply', ['target', 'a', 'b', 'size', 'width'], (target, a, b, size, width) => {
    const to = passEnd(b, size);
    forRange({ to: size, step: 16 }, (at) => {
      const pass = { columns: columnAt(at, 2), from: b, to, hot: products('16 products, multiplying') };
      addRows(tuning.multiplier, limbsAt(local(i32.add(a, at))), pass);
    });
    reduce(target, size, width);
  });

  // Each group of four limbs is multiplied by itself, and by twice the limbs above it.
  module.exported('square', ['target', 'a', 'size', 'width'], (target, a, size, width) => {
    forRange({ to: size, step: 16 }, (at) => v128.store(at, doubled, i32x4.shl(v128.load(i32.add(a, at)), 1)));
    const to = passEnd(doubled, size);
    forRange({ to: size, step: 16 }, (at) => {
      const [group, column] = [local(i32.add(a, at)), columnAt(at, 4)];
      const limbs = limbsAt(group);
      const factors = limbs.map((limb) => local(i32x4.splat(i32.wrap_i64(limb))));
      const groups: V128[] = [v128.zero, local(v128.load(group)), local(v128.load(at, doubled + 16))];
      const straddle = (step: number, row: number): V128 =>
        i32x4.shuffle(
          groups[step],
          groups[step + 1],
          times(4, (lane) => 4 + lane - row),
        );
      times(2, (step) => addProducts(column, 32 * step, factors, (row) => straddle(step, row)));
      const pass = { columns: i32.add(column, 64), from: i32.add(at, doubled + 32), to };
      addRows(tuning.multiplier, limbs, { ...pass, hot: products('16 products, squaring') });
    });
    reduce(target, size, width);
  });
}

function defineSetUp(module: KernelModule, { inverse, modulus, octets }: Memory): void {
  // -1/N modulo 2^32, by Newton's method. N is its own inverse modulo 8, and each step doubles the bits.
  module.exported('invert', [], () => {
    const low = local(i32.load(modulus));
    const guess = local(low);
    times(4, () => guess.set(i32.mul(guess, i32.sub(2, i32.mul(guess, low)))));
    i32.store(inverse, 0, i32.sub(0, guess));
  });

  // Shifts left by 0 or 1, to a value below 2N, and brings that below N: subtracts N, and adds it back on a borrow.
  module.exported('shiftAndTrim', ['number', 'shift', 'size', 'width'], (number, shift, size, width) => {
    const mask = local(i32.wrap_i64(maskOf(width)));
    const ripple = (term: (limb: I32, modulusLimb: I32) => I32): I32 => {
      const carry = local(0);
      forRange({ to: size, step: 4 }, (at) => {
        const address = local(i32.add(number, at));
        const sum = local(i32.add(term(i32.load(address), i32.load(at, modulus)), carry));
        i32.store(address, 0, i32.and(sum, mask));
        carry.set(i32.shr_s(sum, width));
      });
      return carry;
    };
    const borrow = ripple((limb, modulusLimb) => i32.sub(i32.shl(limb, shift), modulusLimb));
    ripple((limb, modulusLimb) => i32.add(limb, i32.and(modulusLimb, borrow)));
  });

  // Between limbs and the little-endian bytes in `octets`. `pack` needs those to be zero.
  const eachLimb = (number: I32, size: I32, width: I32, visit: (limb: I32, octet: I32, shift: I64) => void): void =>
    forRange({ to: size, step: 4 }, (at) => {
      const bit = local(i32.mul(i32.shr_u(at, 2), width));
      visit(i32.add(number, at), local(i32.shr_u(bit, 3)), i64.extend_i32_u(i32.and(bit, 7)));
    });
  module.exported('unpack', ['target', 'size', 'width'], (target, size, width) =>
    eachLimb(target, size, width, (limb, octet, shift) =>
      i64.store32(limb, 0, i64.and(i64.shr_u(i64.load(octet, octets), shift), maskOf(width))),
    ),
  );
  module.exported('pack', ['source', 'size', 'width'], (source, size, width) =>
    eachLimb(source, size, width, (limb, octet, shift) =>
      i64.store(octet, octets, i64.or(i64.load(octet, octets), i64.shl(i64.load32_u(limb), shift))),
    ),
  );
}

/** Defines the look-up of the entry that `bits` bits of the exponent name. It reads every entry, and masks. */
function defineLookUp(module: KernelModule, { exponent, table }: Memory): void {
  module.exported('lookUp', ['target', 'position', 'bits', 'size'], (target, position, bits, size) => {
    const window = i32.shr_u(i32.load(i32.shr_u(position, 3), exponent), i32.and(position, 7));
    const wanted = local(i32x4.splat(i32.and(window, i32.sub(i32.shl(1, bits), 1))));
    const one = local(module.vector([1, 1, 1, 1]));
    const stride = rounded(size);
    const to = local(i32.shl(stride, bits));
    forRange({ to: size, step: 16 }, (at) => {
      const [found, remaining] = [local(v128.zero), local(wanted)];
      forRange({ from: at, to, step: stride, hot: { name: 'table scan', bytes: 16 } }, (entry) => {
        found.set(v128.or(found, v128.and(v128.load(entry, table), i32x4.eq(remaining, v128.zero))));
        remaining.set(i32x4.sub(remaining, one));
      });
      v128.store(i32.add(target, at), 0, found);
    });
  });
}

/** The steps of modular exponentiation, which mod-pow.ts puts in order. */
export default defineKernel<Tuning>(
  { x64: { multiplier: 'vector' }, arm64: { multiplier: 'vector' }, 'scalar products': { multiplier: 'scalar' } },
  (module, tuning) => {
    // The zeros after one number are also the zeros before the next.
    const number = (name: string): number => module.reserve(name, MOST_SIZE + 32);
    const inverse = module.reserve('inverse', 32);
    const [modulus, doubled] = ['modulus', 'doubled', 'result', 'factor', 'one'].map(number);
    const columns = module.reserve('columns', 4 * MOST_SIZE + 64);
    const [octets, exponent] = ['octets', 'exponent'].map((name) => module.reserve(name, MOST_BITS / 8 + 32));
    const table = module.reserve('table', TABLE_ENTRIES * MOST_SIZE);
    const memory = { inverse, modulus, doubled, columns, octets, exponent, table };
    defineProducts(module, tuning, memory);
    defineSetUp(module, memory);
    defineLookUp(module, memory);
  },
);
