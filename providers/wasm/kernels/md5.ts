// RFC 1321. Every step waits for the one before, so each is arranged to do as little as it can once `b` is known.
import {
  defineKernel,
  forRange,
  type I32,
  i32,
  type KernelModule,
  littleEndian,
  local,
  times,
} from '../generator/index.js';
import { writeHash } from './parts/hash-frame.js';

interface Tuning {
  /** Whether the steps' constants are part of the code, or are read from memory. */
  readonly constants: 'literal' | 'loaded';
}

interface Round {
  /** Step t takes word `first + stride * t`. */
  readonly first: number;
  readonly stride: number;
  readonly shifts: readonly number[];
  /** The round's function, as terms to add in order. */
  terms(b: I32, c: I32, d: I32): I32[];
}

const not = (x: I32): I32 => i32.xor(x, -1);

const ROUNDS: readonly Round[] = [
  { first: 0, stride: 1, shifts: [7, 12, 17, 22], terms: (b, c, d) => [i32.xor(i32.and(i32.xor(c, d), b), d)] },
  // G's two halves share no bit, so they can be added one at a time.
  { first: 1, stride: 5, shifts: [5, 9, 14, 20], terms: (b, c, d) => [i32.and(not(d), c), i32.and(d, b)] },
  { first: 5, stride: 3, shifts: [4, 11, 16, 23], terms: (b, c, d) => [i32.xor(c, d, b)] },
  { first: 0, stride: 7, shifts: [6, 10, 15, 21], terms: (b, c, d) => [i32.xor(i32.or(not(d), b), c)] },
];

const SINES: readonly number[] = times(64, (t) => Math.floor(2 ** 32 * Math.abs(Math.sin(t + 1))));

function compress(module: KernelModule, tuning: Tuning, state: number, block: I32): void {
  const v = times(4, (i) => local(i32.load(state, 4 * i)));
  for (let t = 0; t < 64; t++) {
    const { first, stride, shifts, terms } = ROUNDS[t >> 4];
    const [a, b, c, d] = times(4, (i) => v[(i - t) & 3]);
    const sine = tuning.constants === 'literal' ? SINES[t] : i32.load(module.constant(littleEndian(SINES, 4)), 4 * t);
    const sum = i32.add(i32.load(block, 4 * ((first + stride * t) & 15)), sine, a, ...terms(b, c, d));
    a.set(i32.add(i32.rotl(sum, shifts[t & 3]), b));
  }
  for (const [i, value] of v.entries()) i32.store(state, 4 * i, i32.add(i32.load(state, 4 * i), value));
}

/** MD5. */
export default defineKernel<Tuning>(
  { x64: { constants: 'literal' }, arm64: { constants: 'literal' }, 'loaded constants': { constants: 'loaded' } },
  (module, tuning) => {
    const hot = { name: 'block', bytes: 64 };
    writeHash(module, {
      stateLength: 16,
      scratchLength: 0,
      compress: ({ state }, from, to) =>
        forRange({ from, to, step: 64, hot }, (block) => compress(module, tuning, state, block)),
    });
    module.constant(littleEndian([0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476], 4), 'MD5');
  },
);
