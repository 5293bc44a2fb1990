// Poly1305 (RFC 8439 2.5) on five 26-bit limbs. `sum` lacks the last multiplication by r, so a block's step is
// sum * r + block. Long input runs as two interleaved sums in vector lanes, and takes four blocks for each carry chain:
//   [a, b] = [a, b] * r^4 + [m0, m1] * r^2 + [m2, m3], which stands for a * r + b.
import {
  type Address,
  forRange,
  type I32,
  type I64,
  i32,
  i32x4,
  i64,
  i64x2,
  type KernelModule,
  local,
  times,
  type V128,
  v128,
  when,
} from '../../generator/index.js';

const MASK = 2 ** 26 - 1;
const NUMBER = 32;
const GROUP = 64;

/** Poly1305's addresses. */
export type PolyMemory = Readonly<Record<'factors' | 'r' | 'spare' | 'macKey' | 'sum', number>>;

/** Reserves Poly1305's memory, from `macTables` to `sum`. */
export function reservePoly1305(module: KernelModule): PolyMemory {
  return {
    factors: module.reserve('macTables', 9 * 16),
    r: module.reserve('r', NUMBER),
    spare: module.reserve('spare', 2 * NUMBER),
    macKey: module.reserve('macKey', 32),
    sum: module.reserve('sum', NUMBER),
  };
}

/** What the scalar and the vector code both need, over 64-bit lanes. */
interface Lanes<T> {
  keep(value: T): T;
  add(a: T, b: T): T;
  shl(value: T, bits: number): T;
  shr(value: T, bits: number): T;
  low(value: T): T;
}

const SCALAR: Lanes<I64> = { keep: local, add: i64.add, shl: i64.shl, shr: i64.shr_u, low: (x) => i64.and(x, MASK) };

/** The limbs of 128 bits. */
function limbsOf<T>({ keep, add, shl, shr, low }: Lanes<T>, first: T, second: T): T[] {
  const limbs = [first, shr(first, 26), add(shr(first, 52), shl(second, 12)), shr(second, 14)];
  return [...limbs.map(low), shr(second, 40)].map((limb) => keep(limb));
}

/** Carries out of each limb in `order`. 2^130 is 5. */
function carry<T>({ keep, add, shl, shr, low }: Lanes<T>, sums: readonly T[], order: readonly number[]): T[] {
  const limbs = sums.map((sum) => keep(sum));
  for (const i of order) {
    const over = keep(shr(limbs[i], 26));
    limbs[i] = keep(low(limbs[i]));
    limbs[(i + 1) % 5] = keep(add(limbs[(i + 1) % 5], i < 4 ? over : add(over, shl(over, 2))));
  }
  return limbs;
}

// Two chains side by side. From sums under 2^59, they leave every limb under 2^26 + 2^10.
const TWO_CHAINS = [0, 3, 1, 4, 2, 0, 3];

const loadLimbs = (at: Address): I64[] => times(5, (i) => local(i64.load32_u(at, 4 * i)));

function storeLimbs(at: Address, limbs: readonly I64[]): void {
  for (const [i, limb] of limbs.entries()) i64.store32(at, 4 * i, limb);
}

/**
 * Exports `setMacKey(wide)`, which reads `macKey`; `absorb(from, length, wide)`, which pads the data with zeros;
 * `absorbTail(from, length)`, for a short last block; and `finishMac()`, which leaves the tag at `sum`.
 */
export function writePoly1305(module: KernelModule, { factors, r, spare, macKey, sum }: PolyMemory): void {
  const [second, zero] = [spare + NUMBER, module.constant(times(NUMBER, () => 0))];

  // target = source * factor + addend.
  const step = module.func('step', ['target', 'source', 'factor', 'addend'], (target, source, factor, addend) => {
    const [a, b] = [loadLimbs(source), loadLimbs(factor)];
    const wrapped = b.map((limb) => local(i64.mul(limb, 5)));
    const sums = loadLimbs(addend).map((limb, k) =>
      i64.add(limb, ...a.map((each, i) => i64.mul(each, i <= k ? b[k - i] : wrapped[5 + k - i]))),
    );
    storeLimbs(target, carry(SCALAR, sums, TWO_CHAINS));
  });

  const absorbBlock = module.func('absorbBlock', ['block', 'top'], (block, top) => {
    const limbs = limbsOf(SCALAR, local(i64.load(block)), local(i64.load(block, 8)));
    storeLimbs(spare, limbs.with(4, i64.or(limbs[4], i64.extend_i32_u(top))));
    step(sum, sum, r, spare);
  });

  module.exported('setMacKey', ['wide'], (wide) => {
    const halves = [0x0ffffffc0fffffffn, 0x0ffffffc0ffffffcn].map((clamp, i) =>
      local(i64.and(i64.load(macKey + 8 * i), clamp)),
    );
    storeLimbs(r, limbsOf(SCALAR, halves[0], halves[1]));
    when(wide, () => {
      step(spare, r, r, zero);
      step(second, spare, spare, zero);
      // Factor 4 + n is limb n of [r^4, r^4, r^2, r^2], and factor n - 1 is five times that.
      for (let i = 0; i < 5; i++) {
        const limb = local(
          i32x4.shuffle(v128.load32_splat(second + 4 * i), v128.load32_splat(spare + 4 * i), [0, 1, 4, 5]),
        );
        v128.store(factors, 16 * (4 + i), limb);
        if (i) v128.store(factors, 16 * (i - 1), i32x4.add(limb, i32x4.shl(limb, 2)));
      }
    });
  });

  const absorbGroups = module.func('absorbGroups', ['from', 'to'], (from, to) => {
    const [mask, top] = [MASK, 2 ** 24].map((lane) => local(module.vector([lane, lane])));
    const lanes: Lanes<V128> = {
      keep: local,
      add: i64x2.add,
      shl: i64x2.shl,
      shr: i64x2.shr_u,
      low: (x) => v128.and(x, mask),
    };
    const twoBlocks = (at: I32, offset: number): V128[] => {
      const [a, b] = times(2, (i) => local(v128.load(at, offset + 16 * i)));
      const limbs = limbsOf(lanes, local(i64x2.shuffle(a, b, [0, 2])), local(i64x2.shuffle(a, b, [1, 3])));
      return limbs.with(4, v128.or(limbs[4], top));
    };
    const state = loadLimbs(sum).map((limb) => local(i64x2.replace_lane(v128.zero, 1, limb)));
    forRange({ from, to, step: GROUP, hot: { name: 'Poly1305, four blocks', bytes: GROUP } }, (at) => {
      const packed = twoBlocks(at, 0).map((limb, i) => local(i32x4.shuffle(state[i], limb, [0, 2, 4, 6])));
      const sums = twoBlocks(at, 32).map((limb, k) => {
        const products = packed.flatMap((each, i) => {
          const factor = local(v128.load(factors + 16 * (4 + k - i)));
          return [i64x2.extmul_high_i32x4_u(each, factor), i64x2.extmul_low_i32x4_u(each, factor)];
        });
        return i64x2.add(limb, ...products);
      });
      for (const [i, limb] of carry(lanes, sums, TWO_CHAINS).entries()) state[i].set(limb);
    });
    for (const [lane, at] of [spare, sum].entries()) {
      storeLimbs(
        at,
        state.map((limb) => i64x2.extract_lane(limb, lane)),
      );
    }
    step(sum, spare, r, sum);
  });

  module.exported('absorb', ['from', 'length', 'wide'], (from, length, wide) => {
    const end = local(i32.add(from, length));
    v128.store(end, 0, v128.zero);
    when(i32.and(i32.ne(wide, 0), i32.ge_u(length, GROUP)), () => {
      const rest = local(i32.add(from, i32.and(length, -GROUP)));
      absorbGroups(from, rest);
      from.set(rest);
    });
    forRange({ from, to: end, step: 16 }, (block) => absorbBlock(block, 2 ** 24));
  });

  module.exported('absorbTail', ['from', 'length'], (from, length) => {
    v128.store(i32.add(from, length), 0, module.vector([1, 0]));
    absorbBlock(from, 0);
  });

  module.exported('finishMac', [], () => {
    step(sum, sum, r, zero);
    // The sum is now under 2p. It is p or more if adding 5 reaches 2^130, and then that sum's low bits are the residue.
    const limbs = loadLimbs(sum);
    const excess = limbs.reduce((over, limb) => i64.shr_u(i64.add(over, limb), 26), i64.const(5));
    let total: I64 = i64.add(i64.mul(excess, 5), limbs[0]);
    for (let word = 0; word < 4; word++) {
      total = local(i64.add(total, i64.shl(limbs[word + 1], 26 - 6 * word), i64.load32_u(macKey + 16 + 4 * word)));
      i64.store32(sum, 4 * word, total);
      total = i64.shr_u(total, 32);
    }
  });
}
