// AES in its modes, and GHASH. Each mode is `(length, last)`, where `last` is 16 times the number of rounds. It reads
// `input` and writes `output`, rounding the length up, and leaves at `iv` what the next slice starts from.
import { SLICE } from '../../common/modes/blocks.js';
import {
  type Call,
  defineKernel,
  forRange,
  type I32,
  i8x16,
  i32,
  i32x4,
  type KernelModule,
  local,
  times,
  v128,
  when,
} from '../generator/index.js';
import { BATCH, type BitslicedTuning, writeBitsliced } from './parts/aes-bitsliced.js';
import {
  type PermuteTuning,
  writeBlockDecryption,
  writeChainEncryption,
  writeKeyExpansion,
} from './parts/aes-permute.js';
import { type GhashTuning, reserveGhash, writeGhash } from './parts/ghash.js';

type Tuning = BitslicedTuning & PermuteTuning & GhashTuning;

/** Up to this many bytes, single blocks cost less than a batch. */
const FEW = 32;

function write(module: KernelModule, tuning: Tuning): void {
  const output = module.reserve('output', SLICE + BATCH);
  // The other secrets lie in one run up to the input's end, the least used first, so that one short fill wipes them.
  const ghash = reserveGhash(module);
  const keyPlanes = module.reserve('keyPlanes', 15 * BATCH);
  const schedule = { towerKeys: module.reserve('towerKeys', 15 * 16), keys: module.reserve('key', 16 * 16) };
  const mask = module.reserve('mask', 16);
  // Directly before the input, so that every block finds the one that it chains from 16 bytes back.
  const iv = module.reserve('iv', 16);
  const input = module.reserve('input', SLICE + BATCH);

  writeGhash(module, tuning, ghash);
  writeKeyExpansion(module, tuning, schedule);
  const encryptChain = writeChainEncryption(module, tuning, schedule);
  const zeros = module.constant(times(16, () => 0));
  const encryptBlock: Call = (source, target, last) => encryptChain(source, target, last, 16, zeros);
  const decryptBlock = writeBlockDecryption(module, tuning, schedule);
  const batches = writeBitsliced(module, tuning, schedule.keys, keyPlanes);

  const eachBlock = (length: I32, pass: (at: I32) => void): void => forRange({ to: length, step: 16 }, pass);
  const mode = (name: string, run: (length: I32, last: I32) => void): unknown =>
    module.exported(name, ['length', 'last'], run);
  const toOutput = (name: string, eachBatch: Call, oneBlock: Call): Call =>
    module.func(name, ['source', 'length', 'last'], (source, length, last) =>
      when(
        i32.gt_u(length, FEW),
        () => eachBatch(source, output, length, last),
        () => eachBlock(length, (at) => oneBlock(i32.add(source, at), i32.add(at, output), last)),
      ),
    );
  const encrypt = toOutput('encrypt', batches.encrypt, encryptBlock);
  const decrypt = toOutput('decrypt', batches.decrypt, decryptBlock);
  const addToOutput = module.func('addToOutput', ['source', 'length'], (source, length) =>
    eachBlock(length, (at) => v128.store(at, output, v128.xor(v128.load(at, output), v128.load(i32.add(source, at))))),
  );
  const chainFromInput = (length: I32): void => v128.store(iv, 0, v128.load(length, iv));

  mode('ecbEncrypt', (length, last) => encrypt(input, length, last));
  mode('ecbDecrypt', (length, last) => decrypt(input, length, last));

  mode('cbcEncrypt', (length, last) => {
    encryptChain(input, output, last, length, iv);
    when(length, () => v128.store(iv, 0, v128.load(i32.and(i32.sub(length, 1), -16), output)));
  });
  mode('cbcDecrypt', (length, last) => {
    decrypt(input, length, last);
    addToOutput(iv, length);
    chainFromInput(length);
  });

  for (const name of ['cfbEncrypt', 'ofb']) {
    mode(name, (length, last) =>
      eachBlock(length, (at) => {
        encryptBlock(iv, iv, last);
        const block = local(v128.xor(v128.load(iv), v128.load(at, input)));
        v128.store(at, output, block);
        if (name !== 'ofb') v128.store(iv, 0, block);
      }),
    );
  }
  mode('cfbDecrypt', (length, last) => {
    encrypt(iv, length, last);
    addToOutput(input, length);
    chainFromInput(length);
  });

  mode('cfb8Encrypt', (length, last) =>
    forRange({ to: length }, (at) => {
      encryptBlock(iv, mask, last);
      const byte = local(v128.xor(v128.load(mask), v128.load(at, input)));
      v128.store(at, output, byte);
      const picks = times(16, (i) => i + 1);
      v128.store(iv, 0, i8x16.shuffle(v128.load(iv), byte, picks));
    }),
  );
  // Each byte takes a block of `output`, so a slice is a sixteenth of the usual.
  mode('cfb8Decrypt', (length, last) => {
    forRange({ to: length }, (at) => v128.store(i32.shl(at, 4), output, v128.load(at, iv)));
    encrypt(output, i32.shl(length, 4), last);
    forRange({ to: length }, (at) =>
      i32.store8(at, output, i32.xor(i32.load8_u(i32.shl(at, 4), output), i32.load8_u(at, input))),
    );
    chainFromInput(length);
  });

  // Only the counter's last 32 bits count, as in GCM.
  mode('ctr', (length, last) => {
    const swap = local(module.vector(times(16, (i) => (i < 12 ? i : 27 - i))));
    const [counter, one] = [local(i8x16.swizzle(v128.load(iv), swap)), local(module.vector([0, 0, 0, 1]))];
    eachBlock(length, (at) => {
      v128.store(at, output, i8x16.swizzle(counter, swap));
      counter.set(i32x4.add(counter, one));
    });
    v128.store(iv, 0, i8x16.swizzle(counter, swap));
    encrypt(output, length, last);
    addToOutput(input, length);
  });

  // SP 800-38D 7.1, for a 12-byte nonce at `iv`.
  module.exported('startGcm', ['last'], (last) => {
    encryptBlock(ghash.macKey, ghash.macKey, last);
    i32.store8(iv, 15, 1);
    encryptBlock(iv, mask, last);
    i32.store8(iv, 15, 2);
  });
  module.exported('finishGcm', [], () => v128.store(ghash.sum, 0, v128.xor(v128.load(ghash.sum), v128.load(mask))));
}

const X64: Tuning = { literalPicks: true, byteShifts: false, tripleTables: true, sums: 4 };
const ARM64: Tuning = { literalPicks: false, byteShifts: true, tripleTables: false, sums: 16 };

/** AES and GHASH. */
export default defineKernel<Tuning>(
  {
    x64: X64,
    arm64: ARM64,
    // The choices for AES and GHASH touch separate functions, so one build shows an alternative to each.
    '16-bit shifts, 8 sums': { ...ARM64, byteShifts: false, sums: 8 },
    'triple tables': { ...ARM64, tripleTables: true },
  },
  write,
);
