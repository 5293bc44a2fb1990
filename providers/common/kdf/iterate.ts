import { installedHashes } from '../find-hash.js';
import type { Hash } from '../primitives.js';
import type { Steps } from '../steps.js';

/** How many short hashes to run between pauses: about a millisecond's worth. */
export const HASHES_PER_STEP = 512;

/** Hashes a digest `count` times over. A call into native code costs more than one block, so any fast path wins. */
export function* iterate(hash: Hash, digest: Uint8Array, count: number): Steps<Uint8Array> {
  const fast = [hash, ...installedHashes(hash.name)].find((each) => each.iterate);
  if (fast?.iterate) return yield* fast.iterate(digest, count);
  let value = digest;
  for (let i = 1; i <= count; i++) {
    value = hash.run(value);
    if (i % HASHES_PER_STEP === 0) yield;
  }
  return value;
}
