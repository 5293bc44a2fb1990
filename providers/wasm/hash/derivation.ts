// The slow loops. Between slices the kernel is wiped and free for others, so each slice saves and restores its memory.
import { concatBytes } from '../../../src/bytes.js';
import type { Steps } from '../../common/steps.js';
import type { HashCore } from './core.js';

/** Iterations in one call to the kernel: under a millisecond once optimised, which an engine does only between calls. */
const SLICE = 512;

/** Continues the work in the kernel's memory for `count` iterations. Returns the digest at `result`, and wipes. */
function* repeat(core: HashCore, count: number, result: number, run: (count: number) => void): Steps<Uint8Array> {
  const { bytes, layout, variant } = core;
  const working = bytes.subarray(layout.state, layout.input + variant.blockLength);
  let saved: Uint8Array | undefined;
  try {
    for (; count > SLICE; count -= SLICE) {
      run(SLICE);
      saved ??= new Uint8Array(working.length);
      saved.set(working);
      core.wipe();
      working.fill(0);
      yield;
      working.set(saved);
    }
    run(count);
    core.exports.output();
    return bytes.slice(result, result + variant.digestLength);
  } finally {
    core.wipe();
    working.fill(0);
    saved?.fill(0);
  }
}

/** RFC 8018 5.2. `length` is in bytes. */
export function* pbkdf2(
  core: HashCore,
  password: Uint8Array,
  salt: Uint8Array,
  iterations: number,
  length: number,
): Steps<Uint8Array> {
  const { exports, layout, variant } = core;
  const { digestLength, blockLength } = variant;
  const key = new Uint8Array(length);
  const message = concatBytes([salt, new Uint8Array(4)]);
  const counter = new DataView(message.buffer, salt.length);
  for (let offset = 0; offset < length; offset += digestLength) {
    if (offset) yield;
    counter.setUint32(0, offset / digestLength + 1);
    core.prepareKey(password);
    core.start(layout.inner);
    core.finish(message, 0, blockLength);
    core.finishOuter();
    exports.output();
    core.bytes.copyWithin(layout.sum, layout.digest, layout.digest + digestLength);
    const block = yield* repeat(core, iterations - 1, layout.sum, (n) => exports.pbkdf2(n, digestLength, blockLength));
    key.set(block.subarray(0, length - offset), offset);
    block.fill(0);
  }
  return key;
}

/** Hashes a digest-sized value `count` times over. */
export function* iterate(core: HashCore, value: Uint8Array, count: number): Steps<Uint8Array> {
  if (count < 1) return value.slice();
  const { exports, initial, layout, variant } = core;
  const { digestLength, blockLength } = variant;
  core.start(initial);
  core.finish(value, 0, 0);
  core.pad(digestLength, digestLength);
  return yield* repeat(core, count - 1, layout.digest, (n) => exports.iterate(n, initial, digestLength, blockLength));
}
