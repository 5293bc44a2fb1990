// ChaCha20 (RFC 8439 2.3) over four blocks at once, one in each lane, and Poly1305.
import { SLICE } from '../../common/modes/blocks.js';
import {
  defineKernel,
  forRange,
  i8x16,
  i16x8,
  i32,
  i32x4,
  i64x2,
  type KernelModule,
  littleEndian,
  local,
  times,
  type V128,
  v128,
} from '../generator/index.js';
import { reservePoly1305, writePoly1305 } from './parts/poly1305.js';

interface Tuning {
  readonly by16: 'shuffle' | 'swizzle' | 'shifts';
  readonly by8: 'swizzle' | 'shifts';
  /** How the two shifts of a rotation are joined. ARM64 has one instruction that shifts and adds. */
  readonly join: 'or' | 'add';
  /** Swizzle by constants, which spares x86-64 a range check of the picks, rather than by loaded vectors. */
  readonly literalPicks: boolean;
}

const BATCH = 256;
const SIGMA = [0x61707865, 0x3320646e, 0x79622d32, 0x6b206574];

/** Left rotation of each lane. Call it outside the loop: it puts its constants into locals. */
function rotator(module: KernelModule, tuning: Tuning): (x: V128, bits: number) => V128 {
  const ways: Record<number, string> = { 16: tuning.by16, 8: tuning.by8 };
  const picksFor = (bits: number): V128 => {
    const picks = times(16, (i) => (i & 12) | ((i - bits / 8) & 3));
    return local(tuning.literalPicks ? v128.const(picks) : module.vector(picks));
  };
  const picks = new Map([16, 8].filter((bits) => ways[bits] === 'swizzle').map((bits) => [bits, picksFor(bits)]));
  return (x, bits) => {
    const swizzle = picks.get(bits);
    if (swizzle) return i8x16.swizzle(x, swizzle);
    if (ways[bits] === 'shuffle') return i16x8.shuffle(x, x, [1, 0, 3, 2, 5, 4, 7, 6]);
    return (tuning.join === 'or' ? v128.or : i32x4.add)(i32x4.shl(x, bits), i32x4.shr_u(x, 32 - bits));
  };
}

/** From four words of four blocks to 16 bytes of each block. */
function transpose([a, b, c, d]: readonly V128[]): V128[] {
  return [0, 2].flatMap((half) => {
    const picks = [half, half + 4, half + 1, half + 5];
    const [left, right] = [local(i32x4.shuffle(a, b, picks)), local(i32x4.shuffle(c, d, picks))];
    return [i64x2.shuffle(left, right, [0, 2]), i64x2.shuffle(left, right, [1, 3])];
  });
}

function write(module: KernelModule, tuning: Tuning): void {
  // Secrets lie in one run up to the input's end, so that one fill wipes them.
  const poly1305 = reservePoly1305(module);
  const key = module.reserve('key', 32);
  // The block counter, then the nonce.
  const iv = module.reserve('iv', 16);
  const input = module.reserve('input', SLICE + BATCH);
  const sigma = module.constant(littleEndian(SIGMA, 4));
  writePoly1305(module, poly1305);

  // Adds the keystream to `input` in place, in whole batches, and counts the blocks that `length` reaches into.
  const stream = module.exported('stream', ['length'], (length) => {
    const rotate = rotator(module, tuning);
    const counters = local(i32x4.add(v128.load32_splat(iv), module.vector([0, 1, 2, 3])));
    const initial = (word: number): V128 =>
      word === 12 ? counters : v128.load32_splat(word < 4 ? sigma + 4 * word : key + 4 * (word - 4));
    forRange({ to: length, step: BATCH, hot: { name: 'ChaCha20 output', bytes: BATCH } }, (at) => {
      const x = times(16, (word) => local(initial(word)));
      const mix = ([sum, addend, target]: number[], bits: number): void => {
        x[sum].set(i32x4.add(x[sum], x[addend]));
        x[target].set(rotate(local(v128.xor(x[target], x[sum])), bits));
      };
      forRange({ to: 10, hot: { name: 'ChaCha20 double round', bytes: BATCH / 10 } }, () => {
        for (const slant of [0, 1]) {
          const quarters = times(4, (column) => times(4, (row) => 4 * row + ((column + slant * row) & 3)));
          for (const [i, bits] of [16, 12, 8, 7].entries()) {
            for (const [a, b, c, d] of quarters) mix(i % 2 ? [c, d, b] : [a, b, d], bits);
          }
        }
      });
      for (let row = 0; row < 4; row++) {
        const words = times(4, (column) => local(i32x4.add(x[4 * row + column], initial(4 * row + column))));
        for (const [block, bytes] of transpose(words).entries()) {
          const place = input + 64 * block + 16 * row;
          v128.store(at, place, v128.xor(bytes, v128.load(at, place)));
        }
      }
      counters.set(i32x4.add(counters, module.vector([4, 4, 4, 4])));
    });
    i32.store(iv, 0, i32.add(i32.load(iv), i32.shr_u(i32.add(length, 63), 6)));
  });

  // Section 2.6: block 0 gives the one-time key. `input` must still be zero.
  module.exported('startAead', [], () => {
    stream(32);
    for (const half of [0, 16]) v128.store(poly1305.macKey, half, v128.load(input + half));
  });
}

const X64: Tuning = { by16: 'swizzle', by8: 'swizzle', join: 'or', literalPicks: true };
const ARM64: Tuning = { by16: 'shuffle', by8: 'swizzle', join: 'or', literalPicks: false };

/** ChaCha20 and Poly1305. */
export default defineKernel<Tuning>(
  {
    x64: X64,
    arm64: ARM64,
    'shift-and-add': { ...ARM64, join: 'add' },
    'shifts for 8': { ...ARM64, by8: 'shifts' },
    'shifts throughout': { ...ARM64, by16: 'shifts', by8: 'shifts' },
  },
  write,
);
