// Neither form of AES moves bytes for ShiftRows. After round r the state lacks r of them, MixColumns picks its bytes
// from where they then lie, and one permutation at the end makes up for all. The picks repeat every four rounds.
// Each function takes 16 times the round's number, which is also the offset of the round's key.
import { type I32, i32, type KernelModule, local, times, type V128, v128, when } from '../../generator/index.js';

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

const rotated = (rows: number, round: number, i: number): number => ((i + 4 * rows * round) & 12) | ((i + rows) & 3);

/** The byte picks that move each column up by `rows`. */
export function rotation(module: KernelModule, rows: number, at: I32): V128 {
  return byRound(module, at, (round, i) => rotated(rows, round, i));
}

/** Emits code for the round at `at`, given the picks that move each column up by one row and by two. */
export type WithRotations = (at: I32, write: (up1: V128, up2: V128) => void) => void;

/** Loads each round's picks. */
export function loadedRotations(module: KernelModule): WithRotations {
  return (at, write) => write(local(rotation(module, 1, at)), local(rotation(module, 2, at)));
}

/** Branches to a copy of the code for each of the four phases. Call it outside the loop: it sets up their picks. */
export function literalRotations(): WithRotations {
  const [up1, up2] = [1, 2].map((rows) =>
    times(4 / rows, (round) => local(v128.const(times(16, (i) => rotated(rows, round, i))))),
  );
  return (at, write) => {
    const phase = (round: number) => () => write(up1[round], up2[round % 2]);
    const either = (round: number) => () => when(i32.and(at, 16), phase(round + 1), phase(round));
    when(i32.and(at, 32), either(2), either(0));
  };
}
