import { concatBytes, EMPTY } from '../../../src/bytes.js';
import { IllegalStateException } from '../../../src/exceptions.js';
import { reportWeak } from '../../../src/policy.js';
import type { SecureRandomSpi } from '../../../src/spi/algorithms.js';
import type { Hash } from '../primitives.js';
import { platformBytes } from './platform.js';

/** Adds the output and 1 to the state, from byte 0 up. Java's bytes and its carry are signed. */
function advance(state: Uint8Array, output: Uint8Array): void {
  const signed = (byte: number): number => (byte << 24) >> 24;
  let [column, changed] = [1, 0];
  for (let i = 0; i < state.length; i++, column >>= 8) {
    column += signed(state[i]) + signed(output[i]);
    changed |= (column ^ state[i]) & 0xff;
    state[i] = column;
  }
  // A state that stood still would repeat its output for ever.
  if (!changed) state[0]++;
}

/** Java's SHA1PRNG. Seeded before its first output, it depends on that seed alone. */
export function sha1Prng(sha1: Hash): SecureRandomSpi {
  let state: Uint8Array | undefined;
  let unused = EMPTY;
  return {
    setSeed(seed) {
      if (!state) {
        const reason = 'seeded before its first use, it gives the same bytes to anyone with the seed';
        reportWeak('SecureRandom', 'SHA1PRNG', reason, IllegalStateException);
      }
      state = sha1.run(concatBytes([state ?? EMPTY, seed]));
      unused = EMPTY;
    },
    nextBytes(bytes) {
      state ??= platformBytes(sha1.digestLength);
      for (let offset = 0; offset < bytes.length; ) {
        if (unused.length === 0) {
          unused = sha1.run(state);
          advance(state, unused);
        }
        const piece = unused.subarray(0, bytes.length - offset);
        bytes.set(piece, offset);
        offset += piece.length;
        unused = unused.subarray(piece.length);
        piece.fill(0);
      }
    },
    generateSeed: platformBytes,
  };
}
