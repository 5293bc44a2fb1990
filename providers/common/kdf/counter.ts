/** A block counter as the derivation standards write it: four bytes, big-endian. */
export function counterBytes(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

/** Adds `addend` and `carry` to `sum` in place. Both are big-endian, and an overflow is dropped. */
export function addInto(sum: Uint8Array, addend: Uint8Array, carry = 0): void {
  for (let i = sum.length - 1, j = addend.length - 1, column = carry; i >= 0; i--, j--, column >>>= 8) {
    column += sum[i] + (j >= 0 ? addend[j] : 0);
    sum[i] = column;
  }
}

/** Joins blocks, numbered from 1, into `length` bytes. */
export function joinBlocks(length: number, block: (number: number) => Uint8Array): Uint8Array {
  const output = new Uint8Array(length);
  for (let offset = 0, number = 1; offset < length; number++) {
    const bytes = block(number);
    output.set(bytes.subarray(0, length - offset), offset);
    offset += bytes.length;
  }
  return output;
}
