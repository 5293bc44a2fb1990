// The inner loop of long multiplication. A number is an array of 32-bit limbs of at most 28 bits each, with zeros on
// both sides. Products are summed in 64-bit columns, which have room for all of them, so no carry moves until the end.
import {
  forRange,
  type Hot,
  type I32,
  type I64,
  i32,
  i32x4,
  i64,
  i64x2,
  local,
  type Operand,
  times,
  type V128,
  v128,
} from '../../generator/index.js';

/** How many rows of the multiplication one pass adds. */
export const ROWS = 4;

/** Whether products are taken two at a time on the vector units, or singly on the integer ones. */
export type Multiplier = 'vector' | 'scalar';

/** Adds to the four columns at `offset` from `columns`: for each row, its factor times four limbs. */
export function addProducts(
  columns: I32,
  offset: number,
  factors: readonly V128[],
  limbsOf: (row: number) => V128,
): void {
  const sums = times(2, (half) => local(v128.load(columns, offset + 16 * half)));
  for (const [row, factor] of factors.entries()) {
    const limbs = local(limbsOf(row));
    sums[0].set(i64x2.add(sums[0], i64x2.extmul_low_i32x4_u(limbs, factor)));
    sums[1].set(i64x2.add(sums[1], i64x2.extmul_high_i32x4_u(limbs, factor)));
  }
  for (const [half, sum] of sums.entries()) v128.store(columns, offset + 16 * half, sum);
}

/** A stretch of a pass, by the addresses of its first column, and of the first and the end of its limbs. */
export interface Pass {
  readonly columns: I32;
  readonly from: Operand<'i32'>;
  readonly to: I32;
  readonly hot: Hot;
}

/** Adds `factors[row]` times the limbs, moved up by `row` columns, for each row. */
export function addRows(multiplier: Multiplier, factors: readonly I64[], { columns, from, to, hot }: Pass): void {
  const column = local(columns);
  const vectors = multiplier === 'vector' ? factors.map((factor) => local(i32x4.splat(i32.wrap_i64(factor)))) : [];
  // Offsets cannot be negative, so the pointer runs ahead of the lowest limb that it reads.
  const lead = 4 * (ROWS - 1);
  forRange({ from: i32.sub(from, lead), to: local(i32.sub(to, lead)), step: 16, hot }, (limbs) => {
    if (multiplier === 'vector') addProducts(column, 0, vectors, (row) => v128.load(limbs, lead - 4 * row));
    else {
      const window = times(2 * ROWS - 1, (i) => local(i64.load32_u(limbs, 4 * i)));
      for (let i = 0; i < 4; i++) {
        const products = factors.map((factor, row) => i64.mul(factor, window[ROWS - 1 + i - row]));
        i64.store(column, 8 * i, i64.add(i64.load(column, 8 * i), ...products));
      }
    }
    column.set(i32.add(column, 32));
  });
}
