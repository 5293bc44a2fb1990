import { IOException } from '../src/exceptions.js';
import { limits } from '../src/limits.js';

// Real items take more room than this, so only a file of tiny ones, which would exhaust the heap, gets near the bound.
const BYTES_PER_ITEM = 512;
const LEAST_BOUND = 10_000;

/** Refuses a file with more keys, certificates and other bags than one of the largest size could really hold. */
export function checkItemCount(count: number): void {
  const most = Math.max(LEAST_BOUND, Math.floor(limits.fileSize / BYTES_PER_ITEM));
  if (count > most) {
    throw new IOException(
      `The keystore has more than ${most} keys, certificates and other items. If you trust the input, raise the limit with Security.setLimits({ fileSize }).`,
    );
  }
}
