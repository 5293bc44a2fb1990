// AES over eight blocks at once. Plane n holds bit n of all 128 bytes: its byte i has one bit for each block's byte i.
// So the S-box is a circuit over planes, and moving bytes within blocks is one swizzle of each plane.
import {
  type Call,
  doWhile,
  forRange,
  type I32,
  i8x16,
  i32,
  i64x2,
  type KernelModule,
  local,
  times,
  type V128,
  type Variable,
  v128,
  when,
} from '../../generator/index.js';
import { deriveSbox, type Sbox, SEEDS } from './aes-circuit.js';
import { finalShift, literalRotations, loadedRotations, undoShift, type WithRotations } from './aes-shifts.js';

/** The bytes of one batch. */
export const BATCH = 128;

/** How the bitsliced code is written. */
export interface BitslicedTuning {
  /** Swizzle by constants, which spares x86-64 a range check of the picks, rather than by loaded vectors. */
  readonly literalPicks: boolean;
}

type Planes = readonly V128[];
type Direction = keyof typeof SEEDS;

const circuits: Partial<Record<Direction, Sbox>> = {};

function substitute(direction: Direction, planes: Planes): Planes {
  circuits[direction] ??= deriveSbox(direction, SEEDS[direction]);
  const { inputs, gates, outputs } = circuits[direction] as Sbox;
  const values = new Map(inputs.map((input, bit) => [input, planes[bit]]));
  const of = (signal: bigint): V128 => values.get(signal) as V128;
  for (const { op, a, b, result } of gates) values.set(result, local(v128[op](of(a), of(b))));
  return outputs.map(of);
}

/** Turns blocks into planes, and back: an 8 by 8 transposition of the bits at each byte position. */
function transpose(module: KernelModule, vectors: Planes): Planes {
  const rows = [...vectors];
  for (const [stage, pattern] of [0x55, 0x33, 0x0f].entries()) {
    const [distance, mask] = [1 << stage, local(module.vector(times(16, () => pattern)))];
    for (const i of times(8, (row) => row).filter((row) => !(row & distance))) {
      const [a, b] = [rows[i], rows[i + distance]];
      const difference = local(v128.and(v128.xor(i64x2.shr_u(a, distance), b), mask));
      rows[i] = local(v128.xor(a, i64x2.shl(difference, distance)));
      rows[i + distance] = local(v128.xor(b, difference));
    }
  }
  return rows;
}

const add = (left: Planes, right: Planes): Planes => left.map((plane, bit) => local(v128.xor(plane, right[bit])));
const permute = (planes: Planes, picks: V128): Planes => planes.map((plane) => local(i8x16.swizzle(plane, picks)));

/** Multiplies by x, modulo x^8 + x^4 + x^3 + x + 1. */
const double = (planes: Planes): Planes =>
  times(8, (bit) => ([1, 3, 4].includes(bit) ? local(v128.xor(planes[bit - 1], planes[7])) : planes[(bit + 7) % 8]));

function mixColumns(planes: Planes, up1: V128, up2: V128): Planes {
  const next = permute(planes, up1);
  const sums = add(planes, next);
  return add(add(next, permute(sums, up2)), double(sums));
}

/** The inverse's polynomial is that of MixColumns times 4y^2 + 5. */
function unmixColumns(planes: Planes, up1: V128, up2: V128): Planes {
  return mixColumns(add(planes, double(double(add(planes, permute(planes, up2))))), up1, up2);
}

function assign(variables: readonly Variable<'v128'>[], planes: Planes): void {
  for (const [bit, plane] of planes.entries()) variables[bit].set(plane);
}

/**
 * Defines `encrypt` and `decrypt`, each `(source, target, length, last)`, which round `length` up to whole batches.
 * `last` is 16 times the number of rounds. They spread the round keys at `keys` into planes at `keyPlanes`.
 */
export function writeBitsliced(
  module: KernelModule,
  tuning: BitslicedTuning,
  keys: number,
  keyPlanes: number,
): Record<Direction, Call> {
  const spreadKeys = module.func('spreadKeys', ['last'], (last) => {
    forRange({ to: i32.add(last, 16), step: 16 }, (at) => {
      const [key, place] = [local(v128.load(at, keys)), local(i32.shl(at, 3))];
      for (let bit = 7; bit >= 0; bit--) {
        v128.store(place, keyPlanes + 16 * bit, i8x16.lt_s(key, v128.zero));
        key.set(i8x16.add(key, key));
      }
    });
  });
  const addKey = (planes: Planes, at: I32): Planes => {
    const place = local(i32.shl(at, 3));
    return add(
      planes,
      times(8, (bit) => v128.load(place, keyPlanes + 16 * bit)),
    );
  };
  const hot = (direction: Direction) => ({ name: `AES-256 round, to ${direction} 8 blocks`, bytes: BATCH / 14 });

  function encrypt(blocks: Planes, last: I32, withRotations: WithRotations): Planes {
    const at = local(0);
    const state = addKey(transpose(module, blocks), at).map((plane) => local(plane));
    doWhile(() => {
      at.set(i32.add(at, 16));
      assign(state, substitute('encrypt', state));
      when(i32.ne(at, last), () => withRotations(at, (up1, up2) => assign(state, mixColumns(state, up1, up2))));
      assign(state, addKey(state, at));
      return i32.ne(at, last);
    }, hot('encrypt'));
    return permute(transpose(module, state), local(finalShift(module, last)));
  }

  function decrypt(blocks: Planes, last: I32, withRotations: WithRotations): Planes {
    const at = local(last);
    const shifted = permute(blocks, local(undoShift(module, last)));
    const state = addKey(transpose(module, shifted), at).map((plane) => local(plane));
    doWhile(() => {
      at.set(i32.sub(at, 16));
      assign(state, addKey(substitute('decrypt', state), at));
      when(at, () => withRotations(at, (up1, up2) => assign(state, unmixColumns(state, up1, up2))));
      return at;
    }, hot('decrypt'));
    return transpose(module, state);
  }

  const define = (direction: Direction, run: typeof encrypt): Call =>
    module.func(`${direction}Batches`, ['source', 'target', 'length', 'last'], (source, target, length, last) => {
      spreadKeys(last);
      const withRotations = tuning.literalPicks ? literalRotations() : loadedRotations(module);
      forRange({ to: length, step: BATCH, hot: { name: 'AES transpositions', bytes: BATCH } }, (offset) => {
        const from = local(i32.add(source, offset));
        const blocks = run(
          times(8, (i) => local(v128.load(from, 16 * i))),
          last,
          withRotations,
        );
        const to = local(i32.add(target, offset));
        for (const [i, block] of blocks.entries()) v128.store(to, 16 * i, block);
      });
    });
  return { encrypt: define('encrypt', encrypt), decrypt: define('decrypt', decrypt) };
}
