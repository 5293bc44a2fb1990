import { IllegalArgumentException } from './exceptions.js';

/** What stands for Java's `byte[]`: any view or buffer. Signed bytes fit in an `Int8Array`. */
export type Bytes = ArrayBufferView | ArrayBufferLike;

/** No bytes. Never handed to a caller, who might transfer its buffer. */
export const EMPTY: Uint8Array = new Uint8Array(0);

/** Views the caller's bytes as a plain Uint8Array, without copying. `what` names the argument in errors. */
export function toBytes(value: Bytes | null | undefined, what = 'The input'): Uint8Array {
  if (ArrayBuffer.isView(value)) {
    // A Buffer is rewrapped because its `slice` does not copy.
    if (value.constructor === Uint8Array) return value as Uint8Array;
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  if (value == null) throw new IllegalArgumentException(`${what} is ${value}, not bytes.`);
  // The tag also recognises buffers from another realm.
  if (/ArrayBuffer]$/.test(Object.prototype.toString.call(value))) return new Uint8Array(value);
  throw new TypeError(
    typeof value === 'string'
      ? `${what} must be bytes, not a string. Convert it with utf8(), fromHex() or fromBase64().`
      : `${what} must be a Uint8Array, another view or an ArrayBuffer.`,
  );
}

/** Views the bytes chosen by Java's `(array, offset, length)` arguments. */
export function toRange(value: Bytes | null | undefined, offset?: number, length?: number, what?: string): Uint8Array {
  const bytes = toBytes(value, what);
  if (offset === undefined && length === undefined) return bytes;
  const start = offset ?? 0;
  const count = length ?? bytes.length - start;
  if (
    !(Number.isInteger(start) && Number.isInteger(count) && start >= 0 && count >= 0 && start + count <= bytes.length)
  ) {
    throw new IllegalArgumentException(
      `The offset and length must be whole numbers within the ${bytes.length} bytes given.`,
    );
  }
  return bytes.subarray(start, start + count);
}

/** Like `toRange`, for the `update` methods, which also take one byte as a number. */
export function toInput(value: Bytes | number, offset?: number, length?: number): Uint8Array {
  if (typeof value !== 'number') return toRange(value, offset, length);
  if (Number.isInteger(value) && value >= -128 && value <= 255) return Uint8Array.of(value);
  throw new IllegalArgumentException('A number stands for one byte, so it must be whole and from -128 to 255.');
}

/** Joins byte arrays into a new one. */
export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** Compares without an early exit: the time depends on the length of `a` alone. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  const other = a.length === b.length ? b : a;
  let difference = a.length ^ b.length;
  for (let i = 0; i < a.length; i++) difference |= a[i] ^ other[i];
  return difference === 0;
}
