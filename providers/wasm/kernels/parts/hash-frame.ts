// What every hash kernel has around its compression function: the same memory, and the loops of HMAC, PBKDF2 and
// iterated hashing. `rate` is always the block length in bytes, which only Keccak needs to be told.
import {
  type Call,
  forRange,
  type I32,
  i8x16,
  i32,
  type KernelModule,
  local,
  times,
  type V128,
  v128,
} from '../../generator/index.js';

/** The most input that one call takes. An engine swaps in optimised code only between calls. */
const SLICE = 16384;
/** Room for the padding after a full slice. */
const OVERHANG = 512;
const LONGEST_DIGEST = 64;

/** The addresses that a compression function works on. */
export interface HashMemory {
  /** The chaining value, as native words. */
  readonly state: number;
  /** Working space, which is wiped with the rest. */
  readonly scratch: number;
}

/** What sets one hash kernel apart. */
export interface HashDesign {
  readonly stateLength: number;
  readonly scratchLength: number;
  /** The width in bytes of the hash's words, if they are big-endian. */
  readonly bigEndianWords?: number;
  /** Writes the code that takes in the blocks at the addresses from `from` to `to`. There may be none. */
  compress(memory: HashMemory, from: I32, to: I32, rate: I32): void;
}

/** The `i8x16.swizzle` mask that reverses the bytes of each word. */
export function byteSwapMask(module: KernelModule, width: number): V128 {
  return module.vector(times(16, (i) => i ^ (width - 1)));
}

const vectorOffsets = (length: number): number[] => times(Math.ceil(length / 16), (i) => 16 * i);

function defineClear(module: KernelModule): Call {
  // It may run up to 63 bytes over, and is quicker than `memory.fill` on the short ranges that matter.
  return module.exported('clear', ['from', 'to'], (from, to) =>
    forRange({ from, to, step: 64 }, (at) => {
      for (const offset of vectorOffsets(64)) v128.store(at, offset, v128.zero);
    }),
  );
}

/** Writes a whole hash kernel. */
export function writeHash(module: KernelModule, design: HashDesign): void {
  const { stateLength, bigEndianWords } = design;
  const [state, inner, outer] = ['state', 'inner', 'outer'].map((name) => module.reserve(name, stateLength));
  const [digest, sum] = ['digest', 'sum'].map((name) => module.reserve(name, LONGEST_DIGEST));
  const scratch = module.reserve('scratch', design.scratchLength);
  const input = module.reserve('input', SLICE);
  module.reserve('inputEnd', OVERHANG);

  const digestOffsets = vectorOffsets(Math.min(stateLength, LONGEST_DIGEST));
  const digestVector = (offset: number): V128 =>
    bigEndianWords
      ? i8x16.swizzle(v128.load(state, offset), byteSwapMask(module, bigEndianWords))
      : v128.load(state, offset);

  defineClear(module);
  const absorb = module.exported('absorb', ['from', 'to', 'rate'], (from, to, rate) =>
    design.compress({ state, scratch }, from, to, rate),
  );
  const absorbBlock = (rate: I32): void => absorb(input, i32.add(rate, input), rate);
  const copyState = module.exported('copyState', ['target', 'source'], (target, source) => {
    for (const offset of vectorOffsets(stateLength)) v128.store(target, offset, v128.load(source, offset));
  });
  module.exported('output', [], () => {
    for (const offset of digestOffsets) v128.store(digest, offset, digestVector(offset));
  });

  // RFC 2104: from the key in the first block of input to the states after its two padded forms.
  module.exported('prepareKey', ['initial', 'rate'], (initial, rate) => {
    for (const [target, pad] of [
      [inner, 0x36],
      [outer, 0x36 ^ 0x5c],
    ]) {
      forRange({ to: rate, step: 16 }, (at) =>
        v128.store(at, input, v128.xor(v128.load(at, input), module.vector(times(16, () => pad)))),
      );
      copyState(state, initial);
      absorbBlock(rate);
      copyState(target, state);
    }
  });

  // Hashes the state's digest, starting from the state at `start`. The first block of input holds the padding.
  const rehash = module.exported('rehash', ['start', 'length', 'rate'], (start, length, rate) => {
    const lengths = local(i8x16.splat(length));
    for (const offset of digestOffsets) {
      const inDigest = i8x16.gt_s(lengths, module.vector(times(16, (i) => offset + i)));
      v128.store(input, offset, v128.bitselect(digestVector(offset), v128.load(input, offset), inDigest));
    }
    copyState(state, start);
    absorbBlock(rate);
  });

  // RFC 7292 B.2 step 6a, and RFC 8018 5.1: the first hash is already in the state.
  module.exported('iterate', ['count', 'initial', 'length', 'rate'], (count, initial, length, rate) =>
    forRange({ to: count }, () => rehash(initial, length, rate)),
  );

  // RFC 8018 5.2: from U(j) in the state, adds the next `count` values to the sum.
  module.exported('pbkdf2', ['count', 'length', 'rate'], (count, length, rate) =>
    forRange({ to: count }, () => {
      rehash(inner, length, rate);
      rehash(outer, length, rate);
      for (const offset of digestOffsets) {
        v128.store(sum, offset, v128.xor(v128.load(sum, offset), digestVector(offset)));
      }
    }),
  );
}
