import { typeName } from '../messages.js';

/** Checks the arguments that stand for Java's BigInteger. */
export function bigints(...values: bigint[]): bigint[] {
  for (const value of values) {
    if (typeof value !== 'bigint') throw new TypeError(`Expected a bigint, such as 65537n, got ${typeName(value)}.`);
  }
  return values;
}
