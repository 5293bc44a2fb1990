// Neither form of AES moves bytes for ShiftRows. After round r the state lacks r of them, MixColumns picks its bytes
// from where they then lie, and one permutation at the end makes up for all. The picks repeat every four rounds.
// Each function takes 16 times the round's number, which is also the offset of the round's key.
import { type I32, i32, type KernelModule, times, type V128, v128 } from '../../generator/index.js';

function byRound(module: KernelModule, at: I32, pick: (round: number, byte: number) => number): V128 {
  return v128.load(i32.and(at, 48), module.constant(times(64, (i) => pick(i >> 4, i & 15))));
}

/** The byte picks that apply the ShiftRows which the state lacks. */
export function finalShift(module: KernelModule, at: I32): V128 {
  return byRound(module, at, (round, i) => (i + 4 * round * (i & 3)) & 15);
}

/** The inverse of `finalShift`. */
export function undoShift(module: KernelModule, at: I32): V128 {
  return byRound(module, at, (round, i) => (i - 4 * round * (i & 3)) & 15);
}

/** The byte picks that move each column up by `rows`. */
export function rotation(module: KernelModule, rows: number, at: I32): V128 {
  return byRound(module, at, (round, i) => ((i + 4 * rows * round) & 12) | ((i + rows) & 3));
}
