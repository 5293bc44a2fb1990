// GHASH (SP 800-38D 6.4) with no multiplier and no table indexed in memory.
// One block at a time, a product is the sum of all 128 multiples H*x^n, each under a mask of its bit.
// Long input runs as 16 interleaved sums, transposed so that a vector holds the same byte of each. Multiplying them
// all by H^16 is linear, so each nibble adds to each byte of the result a value that a swizzle looks up.
import {
  type Call,
  forRange,
  type I32,
  i8x16,
  i16x8,
  i32,
  type KernelModule,
  local,
  times,
  type V128,
  v128,
  when,
} from '../../generator/index.js';

const GROUP = 256;

/** How GHASH is written. */
export interface GhashTuning {
  /** The bytes of the result that are summed at once, each in a register. */
  readonly sums: 4 | 8 | 16;
}

/** Defines `(source, target)`, which transposes 16 by 16 bytes, in place or not. */
function writeTranspose(module: KernelModule): Call {
  const interleave = (a: V128, b: V128, half: number): V128 =>
    i8x16.shuffle(
      a,
      b,
      times(16, (i) => 8 * half + (i >> 1) + 16 * (i & 1)),
    );
  const transpose = (source: Parameters<Call>[0], target: Parameters<Call>[0]): void => {
    let rows: V128[] = times(16, (i) => local(v128.load(source, 16 * i)));
    for (let stage = 0; stage < 4; stage++) {
      const before = rows;
      rows = times(16, (i) => local(interleave(before[i >> 1], before[8 + (i >> 1)], i & 1)));
    }
    for (const [i, row] of rows.entries()) v128.store(target, 16 * i, row);
  };
  return module.func('transpose', ['source', 'target'], transpose, { name: 'GHASH transposition', bytes: GROUP });
}

/** GHASH's addresses. */
export type GhashMemory = Readonly<Record<'tables' | 'nibbles' | 'lanes' | 'multiples' | 'macKey' | 'sum', number>>;

/** Reserves GHASH's memory. What lies before `macTables` serves only the 16 sums. */
export function reserveGhash(module: KernelModule): GhashMemory {
  return {
    tables: module.reserve('wideTables', 32 * GROUP),
    nibbles: module.reserve('nibbles', 2 * GROUP),
    lanes: module.reserve('lanes', GROUP),
    multiples: module.reserve('macTables', 128 * 16),
    macKey: module.reserve('macKey', 16),
    sum: module.reserve('sum', 16),
  };
}

/** Adds what every nibble contributes to the vectors of `lanes` from the offset `part` on. */
function addLookUps({ sums: count }: GhashTuning, { tables, nibbles, lanes }: GhashMemory, part: I32): void {
  const row = local(part);
  const sums = times(count, (i) => local(v128.load(part, lanes + 16 * i)));
  forRange({ to: 2 * GROUP, step: 16, hot: { name: 'GHASH look-ups', bytes: count / 2 } }, (at) => {
    const nibble = local(v128.load(at, nibbles));
    for (const [i, sum] of sums.entries()) {
      sum.set(v128.xor(sum, i8x16.swizzle(v128.load(row, tables + 16 * i), nibble)));
    }
    row.set(i32.add(row, GROUP));
  });
  for (const [i, sum] of sums.entries()) v128.store(part, lanes + 16 * i, sum);
}

/**
 * Exports `setMacKey(wide)`, which reads `macKey`, and `absorb(from, length, wide)`, which pads the data with zeros and
 * adds it to `sum`. `wide` asks for the 16 sums.
 */
export function writeGhash(module: KernelModule, tuning: GhashTuning, memory: GhashMemory): void {
  const { tables, nibbles, lanes, multiples, macKey, sum } = memory;
  const transpose = writeTranspose(module);

  // A byte's highest bit is its lowest power of x, so multiplying by x shifts right, and carries into the next byte.
  const tabulate = module.func('tabulate', ['factor'], (factor) => {
    const value = local(v128.load(factor));
    const [ones, carries] = [times(16, () => 1), times(16, (i) => (i ? 0x80 : 0xe1))].map((t) =>
      local(module.vector(t)),
    );
    const rotate = times(16, (i) => (i + 15) & 15);
    forRange({ to: 128 * 16, step: 16 }, (at) => {
      v128.store(at, multiples, value);
      const odd = local(i8x16.eq(v128.and(value, ones), ones));
      value.set(v128.xor(i16x8.shr_u(v128.andnot(value, ones), 1), v128.and(i8x16.shuffle(odd, odd, rotate), carries)));
    });
  });

  // target = (target + addend) * the tabulated factor.
  const multiply = module.func('multiply', ['target', 'addend'], (target, addend) => {
    v128.store(target, 0, v128.xor(v128.load(target), v128.load(addend)));
    const product = local(v128.zero);
    forRange({ to: 16, hot: { name: 'GHASH, one block', bytes: 1 } }, (byte) => {
      const [bits, row] = [local(v128.load8_splat(i32.add(target, byte))), local(i32.shl(byte, 7))];
      const terms = times(8, (bit) => {
        if (bit) bits.set(i8x16.add(bits, bits));
        return local(v128.and(i8x16.lt_s(bits, v128.zero), v128.load(row, multiples + 16 * bit)));
      });
      product.set(v128.xor(...terms, product));
    });
    v128.store(target, 0, product);
  });

  module.exported('setMacKey', ['wide'], (wide) => {
    when(wide, () => {
      // Four squarings. The second lane, which is added each time, is still zero.
      v128.store(lanes, 0, v128.load(macKey));
      forRange({ to: 4 }, () => {
        tabulate(lanes);
        multiply(lanes, lanes + 16);
      });
      tabulate(lanes);
      // Each nibble's table is its 16 multiples of H^16, transposed.
      forRange({ to: 32 * 64, step: 64 }, (at) => {
        const table = local(i32.add(i32.shl(at, 2), tables));
        const entries: V128[] = [v128.zero];
        for (let bit = 3; bit >= 0; bit--) {
          const multiple = local(v128.load(at, multiples + 16 * bit));
          entries.push(...entries.map((entry, i) => (i ? local(v128.xor(entry, multiple)) : multiple)));
        }
        for (const [i, entry] of entries.entries()) v128.store(table, 16 * i, entry);
        transpose(table, table);
      });
    });
    tabulate(macKey);
  });

  const absorbGroups = module.func('absorbGroups', ['from', 'to'], (from, to) => {
    const first = local(v128.load(from));
    v128.store(from, 0, v128.xor(first, v128.load(sum)));
    transpose(from, lanes);
    v128.store(from, 0, first);
    forRange({ from: i32.add(from, GROUP), to, step: GROUP, hot: { name: 'GHASH nibbles', bytes: GROUP } }, (group) => {
      const low = local(module.vector(times(16, () => 15)));
      for (let byte = 0; byte < 16; byte++) {
        const bytes = local(v128.load(lanes + 16 * byte));
        v128.store(nibbles, 32 * byte, v128.and(i16x8.shr_u(bytes, 4), low));
        v128.store(nibbles, 32 * byte + 16, v128.and(bytes, low));
      }
      transpose(group, lanes);
      forRange({ to: GROUP, step: 16 * tuning.sums }, (part) => addLookUps(tuning, memory, part));
    });
    transpose(lanes, lanes);
    v128.store(sum, 0, v128.zero);
    forRange({ from: lanes, to: lanes + GROUP, step: 16 }, (lane) => multiply(sum, lane));
  });

  module.exported('absorb', ['from', 'length', 'wide'], (from, length, wide) => {
    const end = local(i32.add(from, length));
    v128.store(end, 0, v128.zero);
    when(i32.and(i32.ne(wide, 0), i32.ge_u(length, 2 * GROUP)), () => {
      const rest = local(i32.add(from, i32.and(length, -GROUP)));
      absorbGroups(from, rest);
      from.set(rest);
    });
    forRange({ from, to: end, step: 16 }, (block) => multiply(sum, block));
  });
}
