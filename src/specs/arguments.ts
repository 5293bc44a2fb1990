import { type Bytes, toBytes } from '../bytes.js';
import { IllegalArgumentException } from '../exceptions.js';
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

/** Checks a setting that is a positive `int` in Java. `what` starts the message. */
export function requirePositive(value: number | undefined, what: string): number {
  if (typeof value === 'number' && value > 0 && (value | 0) === value) return value;
  throw new IllegalArgumentException(`${what} must be a whole number from 1 to 2147483647.`);
}

/** Checks a password argument. As in Java, null is the empty password. */
export function requirePassword(password: string | null): string {
  if (password === null || typeof password === 'string') return password ?? '';
  throw new TypeError('The password must be a string, or null.');
}

/** A copy of an optional argument that stands for `byte[]`. */
export function copyOrNull(bytes: Bytes | null | undefined, what: string): Uint8Array | null {
  return bytes == null ? null : toBytes(bytes, what).slice();
}
