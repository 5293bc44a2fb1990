// FIPS 180-4 6.1. The vector units work out the message schedule sixteen words ahead of the rounds, and hand it over
// through memory with the round constants added.
import {
  defineKernel,
  forRange,
  type I32,
  i8x16,
  i32,
  i32x4,
  type KernelModule,
  littleEndian,
  local,
  times,
  type V128,
  v128,
} from '../generator/index.js';
import { byteSwapMask, type HashMemory, writeHash } from './parts/hash-frame.js';
import { scaledRoot } from './parts/roots.js';

interface Tuning {
  /** How the two shifts of a vector rotation are joined. ARM64 has one instruction that shifts and adds. */
  readonly join: 'or' | 'add';
}

const CONSTANTS: readonly bigint[] = [2n, 3n, 5n, 10n].map((n) => scaledRoot(n, 2, 30));

/** The function of round t, as terms to add. Majority's two terms share no bit. */
function terms(t: number, b: I32, c: I32, d: I32): I32[] {
  if (t < 20) return [i32.xor(i32.and(i32.xor(c, d), b), d)];
  return t >= 40 && t < 60 ? [i32.and(c, d), i32.and(i32.xor(c, d), b)] : [i32.xor(c, d, b)];
}

function rotate({ join }: Tuning, value: V128, bits: number): V128 {
  const x = local(value);
  const left = bits === 1 ? i32x4.add(x, x) : i32x4.shl(x, bits);
  return (join === 'or' ? v128.or : i32x4.add)(left, i32x4.shr_u(x, 32 - bits));
}

/** The next four words of the schedule, from all the vectors so far. */
function extend(tuning: Tuning, w: readonly V128[]): V128 {
  const back = (words: number): V128 => {
    const i = w.length - Math.ceil(words / 4);
    const picks = times(4, (lane) => lane + (-words & 3));
    return words % 4 ? i32x4.shuffle(w[i], w[i + 1] ?? v128.zero, picks) : w[i];
  };
  // From word 32 on, the recurrence applied to itself reaches no nearer than six words back.
  if (w.length >= 8) return rotate(tuning, v128.xor(back(32), back(28), back(16), back(6)), 2);
  // Before that, the fourth word needs the first, which is folded in afterwards.
  const mixed = local(v128.xor(back(16), back(14), back(8), back(3)));
  return v128.xor(rotate(tuning, mixed, 1), rotate(tuning, i32x4.shuffle(v128.zero, mixed, [1, 2, 3, 4]), 2));
}

function compress(module: KernelModule, tuning: Tuning, { state, scratch }: HashMemory, block: I32): void {
  const w: V128[] = [];
  const schedule = (words: V128): void => {
    const i = w.push(local(words)) - 1;
    const constant = module.vector(times(4, () => CONSTANTS[Math.floor(i / 5)]));
    v128.store(scratch, 16 * (i & 3), i32x4.add(w[i], constant));
  };
  const swap = local(byteSwapMask(module, 4));
  times(4, (i) => schedule(i8x16.swizzle(v128.load(block, 16 * i), swap)));
  const v = times(5, (i) => local(i32.load(state, 4 * i)));
  for (let t = 0; t < 80; t++) {
    const [a, b, c, d, e] = times(5, (i) => v[(i + 80 - t) % 5]);
    e.set(i32.add(e, i32.load(scratch, 4 * (t & 15)), ...terms(t, b, c, d), i32.rotl(a, 5)));
    b.set(i32.rotl(b, 30));
    if (t % 4 === 3 && w.length < 20) schedule(extend(tuning, w));
  }
  for (const [i, value] of v.entries()) i32.store(state, 4 * i, i32.add(i32.load(state, 4 * i), value));
}

/** SHA-1. */
export default defineKernel<Tuning>(
  { x64: { join: 'or' }, arm64: { join: 'or' }, 'shifts joined by add': { join: 'add' } },
  (module, tuning) => {
    const hot = { name: 'block', bytes: 64 };
    writeHash(module, {
      stateLength: 20,
      scratchLength: 64,
      bigEndianWords: 4,
      compress: (memory, from, to) =>
        forRange({ from, to, step: 64, hot }, (block) => compress(module, tuning, memory, block)),
    });
    module.constant(littleEndian([0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0], 4), 'SHA-1');
  },
);
