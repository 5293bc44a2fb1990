// FIPS 180-4 6.2 and 6.4. The rounds run on the integer units while the vector units work out the message schedule
// sixteen words ahead, and hand it over through memory with the round constants added.
import {
  forRange,
  type I32,
  i8x16,
  i32,
  i32x4,
  i64,
  i64x2,
  type KernelModule,
  littleEndian,
  local,
  pinned,
  times,
  type V128,
  type Value,
  type Variable,
  v128,
} from '../../generator/index.js';
import { byteSwapMask, type HashMemory, writeHash } from './hash-frame.js';
import { primes, scaledRoot } from './roots.js';

type Triple = readonly [number, number, number];
// The builders for 32- and 64-bit words have the same shape, so the code is typed as if words were 32 bits.
type Word = Value<'i32'>;

/** What differs between SHA-256 and SHA-512 (FIPS 180-4 4.1.2, 4.1.3). The small sigmas end in a plain shift. */
export interface Sha2Family {
  readonly wordLength: 4 | 8;
  readonly rounds: number;
  readonly bigSigma0: Triple;
  readonly bigSigma1: Triple;
  readonly smallSigma0: Triple;
  readonly smallSigma1: Triple;
}

/** The choices that suit one processor better than another. */
export interface Sha2Tuning {
  /** How the two shifts of a vector rotation are joined. ARM64 has one instruction that shifts and adds. */
  readonly join: 'xor' | 'add';
  /** Whether a round's four functions advance side by side, for in-order cores. That needs more registers. */
  readonly interleaved: boolean;
}

/** The builds of both families. */
export const SHA2_TUNINGS = {
  x64: { join: 'xor', interleaved: false },
  arm64: { join: 'xor', interleaved: true },
  'shifts joined by add': { join: 'add', interleaved: true },
} as const;

/** A value built up in steps. */
type Chain = readonly [start: Word, ...steps: ((sofar: Word) => Word)[]];

/** Evaluates chains of three steps or fewer, one after another or a step of each in turn. */
function evaluate(chains: readonly Chain[], interleaved: boolean): Word[] {
  const keep = interleaved ? pinned<'i32'> : (value: Word): Word => value;
  let values = chains.map(([start]) => keep(start));
  for (let i = 0; i < 2; i++)
    values = chains.map(([, ...steps], c) => (steps[i] ? keep(steps[i](values[c])) : values[c]));
  return values;
}

function bigSigma({ rotr, xor }: typeof i32, x: Word, [p, q, r]: Triple): Chain {
  return [rotr(x, p), (sofar) => xor(sofar, rotr(x, q)), (sofar) => xor(sofar, rotr(x, r))];
}

function smallSigma({ wordLength }: Sha2Family, { join }: Sha2Tuning, value: V128, [p, q, shift]: Triple): V128 {
  const { add, shl, shr_u } = wordLength === 4 ? i32x4 : i64x2;
  const bits = 8 * wordLength;
  const x = local(value);
  const rotate = (by: number): V128 => (join === 'add' ? add : v128.xor)(shl(x, bits - by), shr_u(x, by));
  return v128.xor(shr_u(x, shift), rotate(p), rotate(q));
}

/** The next vector of the schedule, from the last sixteen words, oldest first. */
function extend(family: Sha2Family, tuning: Sha2Tuning, w: readonly V128[]): V128 {
  const sigma0 = (x: V128): V128 => smallSigma(family, tuning, x, family.smallSigma0);
  const sigma1 = (x: V128): V128 => smallSigma(family, tuning, x, family.smallSigma1);
  if (family.wordLength === 8) {
    const straddle = (i: number): V128 => i64x2.shuffle(w[i], w[i + 1], [1, 2]);
    return i64x2.add(w[0], sigma0(straddle(0)), straddle(4), sigma1(w[7]));
  }
  // Words 2 and 3 need σ1 of words 0 and 1, so it is taken in two halves. σ1 of zero is zero.
  const straddle = (i: number): V128 => i32x4.shuffle(w[i], w[i + 1], [1, 2, 3, 4]);
  const rest = i32x4.add(w[0], straddle(2), sigma0(straddle(0)));
  const half = local(i32x4.add(rest, sigma1(i64x2.shuffle(w[3], v128.zero, [1, 2]))));
  return i32x4.add(half, sigma1(i64x2.shuffle(v128.zero, half, [1, 2])));
}

function compress(module: KernelModule, family: Sha2Family, tuning: Sha2Tuning, memory: HashMemory, block: I32): void {
  const { wordLength, rounds } = family;
  const { state, scratch } = memory;
  const word = wordLength === 4 ? i32 : (i64 as unknown as typeof i32);
  const lanes = wordLength === 4 ? i32x4 : i64x2;
  const perVector = 16 / wordLength;
  const blockLength = 16 * wordLength;
  const roots = primes(rounds).map((prime) => scaledRoot(prime, 3, 8 * wordLength));
  const constants = module.constant(littleEndian(roots, wordLength));

  const swap = local(byteSwapMask(module, wordLength));
  const w = times(wordLength, (i) => local(i8x16.swizzle(v128.load(block, 16 * i), swap)));
  for (const [i, words] of w.entries()) v128.store(scratch, 16 * i, lanes.add(words, v128.load(constants, 16 * i)));
  const v: Variable<'i32'>[] = times(8, (i) => local(word.load(state, wordLength * i)));

  function round(t: number): void {
    const [a, b, c, d, e, f, g, h] = times(8, (i) => v[(i - t) & 7]);
    const { add, and, xor } = word;
    const chains: Chain[] = [
      [word.load(scratch, wordLength * t), (input) => add(h, input)],
      bigSigma(word, e, family.bigSigma1),
      [xor(f, g), (sofar) => and(sofar, e), (sofar) => xor(sofar, g)],
      bigSigma(word, a, family.bigSigma0),
      // One round's a ^ b is the next one's b ^ c, and the engine works it out once.
      [xor(a, b), (sofar) => and(xor(b, c), sofar), (sofar) => xor(sofar, b)],
    ];
    const [sum, sigma1, choice, sigma0, majority] = evaluate(chains, tuning.interleaved);
    h.set(add(sum, choice, sigma1));
    d.set(add(d, h));
    h.set(add(h, majority, sigma0));
  }

  const hot = { name: '16 rounds and schedule', bytes: blockLength / (rounds / 16 - 1) };
  forRange({ from: blockLength, to: rounds * wordLength, step: blockLength, hot }, (next) => {
    for (const [i, words] of w.entries()) {
      times(perVector, (j) => round(i * perVector + j));
      words.set(extend(family, tuning, [...w.slice(i), ...w.slice(0, i)]));
      v128.store(scratch, 16 * i, lanes.add(words, v128.load(next, constants + 16 * i)));
    }
  });
  times(16, round);
  for (const [i, value] of v.entries()) {
    word.store(state, wordLength * i, word.add(word.load(state, wordLength * i), value));
  }
}

/** Writes the kernel for one family. */
export function writeSha2(module: KernelModule, family: Sha2Family, tuning: Sha2Tuning): void {
  const blockLength = 16 * family.wordLength;
  const hot = { name: 'block and last 16 rounds', bytes: blockLength };
  writeHash(module, {
    stateLength: 8 * family.wordLength,
    scratchLength: blockLength,
    bigEndianWords: family.wordLength,
    compress: (memory, from, to) =>
      forRange({ from, to, step: blockLength, hot }, (block) => compress(module, family, tuning, memory, block)),
  });
}

/** FIPS 180-4 5.3: eight words from the square roots of primes, starting with the prime at index `first`. */
export function initialWords(first: number, bits: number): bigint[] {
  return primes(first + 8)
    .slice(first)
    .map((prime) => scaledRoot(prime, 2, bits));
}
