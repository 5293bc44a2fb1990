import { type ExceptionClass, InvalidKeyException } from '../../src/exceptions.js';
import type { Key } from '../../src/keys/key.js';
import { checkLimit, limits } from '../../src/limits.js';
import { type ClassOf, isInstance } from '../../src/specs/spec.js';
import { perKey } from './memo.js';
import { bitLength } from './numbers/integers.js';

/** A key that may be sound, but whose algorithm, curve or size is beyond us. A keystore keeps it as it is. */
export class UnsupportedKeyException extends InvalidKeyException {}

/** Applies the `keySize` limit to every number of a key or group. Call it before any arithmetic. */
export function checkSizes(numbers: readonly bigint[], Exception: ExceptionClass = UnsupportedKeyException): void {
  checkLimit('keySize', Math.max(...numbers.map(bitLength)), "The key's size in bits", Exception);
}

/** Room for the largest lattice key, whose size no modulus sets. */
const FIXED_KEY_BYTES = 16_384;

/** True for an encoding too long for any key within the limit. */
export const isOversized = (encoded: Uint8Array): boolean => encoded.length > FIXED_KEY_BYTES + limits.keySize;

/** Refuses such an encoding, before its numbers are even converted. */
export function checkEncodedSize(encoded: Uint8Array, Exception: ExceptionClass = UnsupportedKeyException): Uint8Array {
  if (isOversized(encoded)) {
    checkLimit('keySize', 8 * encoded.length, "The encoding's size in bits", Exception);
  }
  return encoded;
}

/**
 * Makes the function that takes an engine's key to its validated contents. That function returns undefined for a key
 * that cannot be read, and throws InvalidKeyException for any other that is not a `type`.
 */
export function keyReader<K extends Key, T extends object>(
  type: ClassOf<K>,
  wanted: string,
  read: (key: K) => T,
): (key: Key) => T | undefined {
  const contentsOf = perKey((key: Key): (T & { bits?: number }) | undefined => {
    const encoded = key.getEncoded();
    if (!encoded) return undefined;
    if (!isInstance(key, type)) throw new InvalidKeyException(`Expected ${wanted}, not this ${key}.`);
    return read(key);
  });
  return (key) => {
    const contents = contentsOf(key);
    // The limit may have been lowered since the key was first read.
    checkLimit('keySize', contents?.bits ?? 0, "The key's size in bits", InvalidKeyException);
    return contents;
  };
}
