import { typeName } from '../messages.js';
import { type ClassOf, isInstance } from './spec.js';

/** Checks the arguments that stand for Java's BigInteger. */
export function bigints(...values: bigint[]): bigint[] {
  for (const value of values) {
    if (typeof value !== 'bigint') throw new TypeError(`Expected a bigint, such as 65537n, got ${typeName(value)}.`);
  }
  return values;
}

/** Checks an argument that is a part of a spec, such as a point. */
export function part<T>(value: T, type: ClassOf<T>): T {
  if (isInstance(value, type)) return value;
  throw new TypeError(`Expected ${typeName(type)}, got ${typeName(value)}.`);
}
