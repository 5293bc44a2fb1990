import type { Hash } from '../primitives.js';

/** XORs MGF1's output for `seed` into `target` (RFC 8017, B.2.1). */
export function applyMask(hash: Hash, seed: Uint8Array, target: Uint8Array): void {
  const input = new Uint8Array(seed.length + 4);
  input.set(seed);
  const view = new DataView(input.buffer);
  for (let counter = 0, offset = 0; offset < target.length; counter++) {
    view.setUint32(seed.length, counter);
    const mask = hash.run(input);
    for (let i = 0; i < mask.length && offset < target.length; i++) target[offset++] ^= mask[i];
  }
  input.fill(0);
}
