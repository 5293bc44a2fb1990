import type { BlockKey, Transform } from '../cipher/primitives.js';
import { addTo, apply, inSlices, readWord, SLICE, writeWord, xorInto } from './blocks.js';

const PERIOD = 2 ** 32;

/** Starts a keystream anew wherever its 32-bit block counter wraps. `start` gets the number of wraps so far. */
export function acrossWraps(blockSize: number, counter: number, start: (wraps: number) => Transform): Transform {
  let room = (PERIOD - counter) * blockSize;
  let wraps = 0;
  let run = start(0);
  const transform: Transform = (input, output) => {
    if (input.length <= room) {
      room -= input.length;
      return run(input, output);
    }
    const before = room;
    if (before) run(input.subarray(0, before), output);
    run = start(++wraps);
    room = PERIOD * blockSize - (input.length - before);
    run(input.subarray(before), output.subarray(before));
  };
  transform.fresh = (input) => {
    if (input.length > room) return apply((from, to) => transform(from, to), input);
    room -= input.length;
    return apply(run, input);
  };
  return transform;
}

/** SP 800-38A 6.5. The counter is the whole block, or without `carry` its last 32 bits, as in GCM. */
export function ctr(key: BlockKey, iv: Uint8Array, carry = true): Transform {
  const low = iv.length - 4;
  return acrossWraps(iv.length, readWord(iv, low) >>> 0, (wraps) => {
    const counter = iv.slice();
    if (wraps) addTo(counter.fill(0, low), carry ? wraps : 0, low);
    return (
      key.mode?.('CTR', true, counter) ??
      fromCounterBlocks(key, counter, (block, at, n) => writeWord(block, at + low, n), readWord(counter, low))
    );
  });
}

/** The keystream of `template` with each block's number written into it by `stamp`, counting from `first`. */
export function fromCounterBlocks(
  key: BlockKey,
  template: Uint8Array,
  stamp: (blocks: Uint8Array, at: number, count: number) => void,
  first: number,
): Transform {
  const size = template.length;
  let count = first;
  return inSlices(SLICE, (input, output) => {
    const keystream = new Uint8Array(Math.ceil(input.length / size) * size);
    for (let at = 0; at < keystream.length; at += size) {
      for (let i = 0; i < size; i++) keystream[at + i] = template[i];
      stamp(keystream, at, count);
      count = (count + 1) | 0;
    }
    key.encrypt(keystream);
    output.set(input);
    xorInto(output, keystream, input.length);
    keystream.fill(0);
  });
}
