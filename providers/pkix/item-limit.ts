import { limits } from '../../src/limits.js';
import type { Asn1Source } from '../common/asn1-reader.js';

// Real items take more room than this, so only a file of tiny ones, which would exhaust the heap, gets near the bound.
const BYTES_PER_ITEM = 512;
const LEAST_BOUND = 10_000;

/** The most keys, certificates and other items that a file of the largest size could really hold. */
export function mostItems(): number {
  return Math.max(LEAST_BOUND, Math.floor(limits.fileSize / BYTES_PER_ITEM));
}

/** Refuses a file with more items than that. */
export function checkItemCount(count: number, { what, Exception }: Asn1Source): void {
  if (count > mostItems()) {
    throw new Exception(
      `${what} has more than ${mostItems()} keys, certificates and other items. If you trust the input, raise the limit with Security.setLimits({ fileSize }).`,
    );
  }
}

/** All of the items, unless they are too many. Nothing should be parsed before this has counted them. */
export function boundedList<Item>(items: Iterable<Item>, source: Asn1Source): Item[] {
  const list: Item[] = [];
  for (const item of items) checkItemCount(list.push(item), source);
  return list;
}
