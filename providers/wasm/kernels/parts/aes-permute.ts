// AES one block at a time, by Hamburg's vector-permute method: inversion in GF(2^8) becomes five look-ups of GF(16)
// values, each in a table of 16 bytes that sits in a register. The tables are derived here.
//
// A byte is i*t + k, for i and k in GF(16) and a root t of t^2 + a*t + a. With j = i + k, its norm is N = k^2 + a*i*j,
//   u = 1/(1/i + a/k) + j = N/(k + a*i),   v = 1/(1/j + a/k) + i = N/(k + a*j),
// and its inverse is (1 + t*(a + 1)/a^2)/u + (t/a^2)/v. 1/0 is an index past the table, which then looks up 0.
import {
  type Address,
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
import { affine, inverseOf, invert, multiply, power, SBOX_CONSTANT, subfield } from './aes-field.js';
import { finalShift, rotation, undoShift } from './aes-shifts.js';

/** How the vector-permute code is written. */
export interface PermuteTuning {
  /** Shift bytes, which x86-64 lacks, rather than 16-bit lanes and a mask. */
  readonly byteShifts: boolean;
  /** Look up MixColumns's triple too. That takes more instructions, but each round waits on one fewer. */
  readonly tripleTables: boolean;
}

const INFINITY = 0x80;

/** The elements of GF(16), by the nibble that stands for each. */
const NIBBLES: number[] = times(16, (n) => times(4, (bit) => ((n >> bit) & 1) * subfield(bit)).reduce((x, y) => x ^ y));
const ROOT: number = times(256, (t) => t).findIndex((t) => !NIBBLES.includes(t) && power(t, 17) === (t ^ power(t, 16)));
const A: number = power(ROOT, 17);
const toTower: (x: number) => number = inverseOf((byte) => multiply(NIBBLES[byte >> 4], ROOT) ^ NIBBLES[byte & 15]);

const quotients = (top: number): number[] =>
  NIBBLES.map((z) => (z ? NIBBLES.indexOf(multiply(top, invert(z))) : INFINITY));

type Pair = readonly [V128, V128];
type Linear = (x: number) => number;

/** The steps of the method, with their constants loaded into locals here. */
function steps(module: KernelModule, { byteShifts }: PermuteTuning) {
  const [low, inverses, overK] = [times(16, () => 15), quotients(1), quotients(A)].map((t) => local(module.vector(t)));
  const split = (x: V128): Pair => [
    local(byteShifts ? i8x16.shr_u(x, 4) : v128.and(i16x8.shr_u(x, 4), low)),
    local(v128.and(x, low)),
  ];
  const lookUp = (tables: Pair, [first, second]: Pair): V128 =>
    local(v128.xor(i8x16.swizzle(tables[0], first), i8x16.swizzle(tables[1], second)));
  const pair = (table: (which: number) => number[]): Pair => [module.vector(table(0)), module.vector(table(1))];
  const second = multiply(ROOT, invert(power(A, 2)));
  const factors = [1 ^ multiply(second, A ^ 1), second];
  const byteTables = (linear: Linear): Pair => pair((which) => times(16, (n) => linear(which ? n : n << 4)));
  return {
    split,
    lookUp,
    /** The tables from a byte's nibbles to a linear function of it. */
    byteTables,
    /** Applies a linear function to each byte. */
    map: (linear: Linear, x: V128): V128 => lookUp(byteTables(linear), split(x)),
    /** The nibbles u and v of bytes in the tower's basis. */
    invert(x: V128): Pair {
      const [i, k] = split(x);
      const [j, shared] = [local(v128.xor(i, k)), local(i8x16.swizzle(overK, k))];
      const half = (one: V128, other: V128): V128 =>
        local(v128.xor(i8x16.swizzle(inverses, v128.xor(i8x16.swizzle(inverses, one), shared)), other));
      return [half(i, j), half(j, i)];
    },
    /** The tables from u and v to a linear function of the inverse, which is in the standard basis. */
    tables: (linear: Linear): Pair => pair((which) => NIBBLES.map((z) => linear(multiply(factors[which], invert(z))))),
  };
}

/** Where the key schedule lives. The caller puts the key at the start of `keys`. */
export interface Schedule {
  /** The round keys, each without the ShiftRows that the state lacks, and all but the first with the S-box's constant. */
  readonly keys: number;
  /** The same in the tower's basis. */
  readonly towerKeys: number;
}

/** Exports `expandKey(keyLength)`: FIPS 197 section 5.2, a key's length at each step. */
export function writeKeyExpansion(module: KernelModule, tuning: PermuteTuning, { keys, towerKeys }: Schedule): void {
  const roundConstants = module.constant(times(10, (n) => power(2, n)));
  module.exported('expandKey', ['keyLength'], (keyLength) => {
    const { map, invert, lookUp, tables } = steps(module, tuning);
    const constant = local(module.vector(times(16, () => SBOX_CONSTANT)));
    const standard = tables(affine);
    const substitute = (x: V128): V128 => v128.xor(lookUp(standard, invert(map(toTower, x))), constant);
    const shiftedUp = (x: V128, bytes: number): V128 =>
      i8x16.shuffle(
        v128.zero,
        x,
        times(16, (i) => 16 - bytes + i),
      );
    const runningSums = (words: V128): V128 => {
      const pairs = local(v128.xor(words, shiftedUp(words, 4)));
      return v128.xor(pairs, shiftedUp(pairs, 8));
    };
    const end = local(i32.add(i32.shl(keyLength, 2), 7 * 16));
    const [first, rest, step] = [local(v128.load(keys)), local(v128.load(keys + 16)), local(0)];
    forRange({ from: keyLength, to: end, step: keyLength }, (at) => {
      const last = local(v128.load32_splat(at, keys - 4));
      const rotated = local(i8x16.swizzle(last, module.vector(times(16, (i) => (i + 1) & 3))));
      const roundConstant = v128.and(v128.load8_splat(step, roundConstants), module.vector([255, 255, 255, 255]));
      first.set(v128.xor(runningSums(first), roundConstant, substitute(rotated)));
      v128.store(at, keys, first);
      // With a 24-byte key, the next step writes over the last two of these words.
      when(i32.gt_u(keyLength, 16), () => {
        const carried = local(v128.load32_splat(at, keys + 12));
        when(i32.eq(keyLength, 32), () => carried.set(substitute(carried)));
        rest.set(v128.xor(runningSums(rest), carried));
        v128.store(at, keys + 16, rest);
      });
      step.set(i32.add(step, 1));
    });
    v128.store(towerKeys, 0, map(toTower, local(v128.load(keys))));
    forRange({ from: 16, to: end, step: 16 }, (at) => {
      const key = local(v128.xor(i8x16.swizzle(v128.load(at, keys), undoShift(module, at)), constant));
      v128.store(at, keys, key);
      v128.store(at, towerKeys, map(toTower, key));
    });
  });
}

/**
 * Defines `(source, target, last, length, chain)`, which encrypts in CBC mode from the block at `chain`. `last` is 16
 * times the number of rounds. Each block waits on the one before, so that is handed on in the tower's basis.
 */
export function writeChainEncryption(module: KernelModule, tuning: PermuteTuning, { keys, towerKeys }: Schedule): Call {
  const parameters = ['source', 'target', 'last', 'length', 'chain'];
  return module.func('encryptChain', parameters, (source, target, last, length, chain) => {
    const { map, invert, lookUp, tables } = steps(module, tuning);
    const multiple = (factor: number): Pair => {
      const [first, second] = tables((x) => toTower(multiply(affine(x), factor)));
      return [local(first), local(second)];
    };
    const [single, doubled, tripled] = [multiple(1), multiple(2), tuning.tripleTables && multiple(3)];
    // MixColumns is 2s + 3*up1(s) + up2(s) + up3(s).
    const round = (state: V128, at: I32): V128 => {
      const nibbles = invert(state);
      const [up1, up3] = [local(rotation(module, 1, at)), rotation(module, 3, at)];
      const [s, twice, key] = [lookUp(single, nibbles), lookUp(doubled, nibbles), v128.load(at, towerKeys)];
      if (tripled) {
        const near = v128.xor(twice, key, i8x16.swizzle(lookUp(tripled, nibbles), up1));
        return v128.xor(near, v128.xor(i8x16.swizzle(s, rotation(module, 2, at)), i8x16.swizzle(s, up3)));
      }
      const partial = local(v128.xor(twice, i8x16.swizzle(s, up1)));
      return v128.xor(i8x16.swizzle(s, up3), key, partial, i8x16.swizzle(partial, up1));
    };
    const state = local(map(toTower, local(v128.load(chain))));
    forRange({ to: length, step: 16 }, (done) => {
      state.set(v128.xor(map(toTower, local(v128.load(i32.add(source, done)))), v128.load(towerKeys), state));
      const hot = { name: 'AES-256 round, to encrypt 1 block', bytes: 16 / 14 };
      forRange({ from: 16, to: last, step: 16, hot }, (at) => state.set(round(state, at)));
      const [nibbles, shift] = [invert(state), local(finalShift(module, last))];
      const finish = (pair: Pair, schedule: number): V128 =>
        i8x16.swizzle(v128.xor(lookUp(pair, nibbles), v128.load(last, schedule)), shift);
      state.set(finish(single, towerKeys));
      v128.store(i32.add(target, done), 0, finish(tables(affine), keys));
    });
  });
}

/** Defines `(source, target, last)`, which decrypts one block. */
export function writeBlockDecryption(module: KernelModule, tuning: PermuteTuning, { keys }: Schedule): Call {
  const undoAffine = inverseOf(affine);
  const toState = (x: number): number => toTower(undoAffine(x));
  return module.func('decryptBlock', ['source', 'target', 'last'], (source, target, last) => {
    const { byteTables, invert, lookUp, map, split, tables } = steps(module, tuning);
    const block = local(v128.xor(i8x16.swizzle(v128.load(source), undoShift(module, last)), v128.load(last, keys)));
    const state = local(map(toState, block));
    const standard = tables((x) => x);
    const substituted = (at: Address): V128 => local(v128.xor(lookUp(standard, invert(state)), v128.load(at, keys)));
    forRange({ from: 16, to: last, step: 16 }, (done) => {
      const at = local(i32.sub(last, done));
      const [nibbles, up1] = [split(substituted(at)), local(rotation(module, 1, at))];
      // InvMixColumns is 14s + 11*up1(s) + 13*up2(s) + 9*up3(s), here by Horner's rule.
      const terms = [9, 13, 11, 14].map((factor) =>
        lookUp(
          byteTables((x) => toState(multiply(x, factor))),
          nibbles,
        ),
      );
      state.set(terms.reduce((sum, term) => v128.xor(i8x16.swizzle(sum, up1), term)));
    });
    v128.store(target, 0, substituted(0));
  });
}
