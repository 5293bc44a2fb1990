// The encodings of Java's DataInput and DataOutput.
import { fromCodePoints } from '../../providers/pkix/text/decode.js';
import { concatBytes } from '../../src/bytes.js';
import { KeyStoreException } from '../../src/exceptions.js';

/** Reads big-endian values in order. Bytes are views of the input. */
export class DataReader {
  readonly #bytes: Uint8Array;
  readonly #error: (problem: string) => Error;
  #offset = 0;

  /** `error` makes the exception for a problem, which is a clause. */
  constructor(bytes: Uint8Array, error: (problem: string) => Error) {
    this.#bytes = bytes;
    this.#error = error;
  }

  /** The number of bytes read. */
  get offset(): number {
    return this.#offset;
  }

  /** The number of bytes left. */
  get remaining(): number {
    return this.#bytes.length - this.#offset;
  }

  fail(problem: string): never {
    throw this.#error(problem);
  }

  /** What has been read from an earlier offset on. */
  since(start: number): Uint8Array {
    return this.#bytes.subarray(start, this.#offset);
  }

  bytes(length: number): Uint8Array {
    if (length > this.remaining) this.fail('it is cut short');
    this.#offset += length;
    return this.since(this.#offset - length);
  }

  /** An unsigned number of up to four bytes. */
  unsigned(length: number): number {
    return this.bytes(length).reduce((value, byte) => value * 256 + byte, 0);
  }

  long(): bigint {
    return BigInt.asIntN(64, (BigInt(this.unsigned(4)) << 32n) | BigInt(this.unsigned(4)));
  }

  /** Bytes after their four-byte count. */
  block(): Uint8Array {
    return this.bytes(this.unsigned(4));
  }

  /** Modified UTF-8. Stores written outside Java hold ordinary UTF-8, so its four-byte form is read too. */
  utf(): string {
    const bytes = this.bytes(this.unsigned(2));
    const points: number[] = [];
    for (let i = 0; i < bytes.length; ) {
      const length = Math.clz32(~bytes[i] << 24);
      let code = bytes[i++] & (0x7f >> length);
      let valid = length !== 1 && length <= 4;
      for (let rest = length - 1; rest > 0; rest--) {
        valid &&= bytes[i] >> 6 === 2;
        code = (code << 6) | (bytes[i++] & 0x3f);
      }
      if (!valid || code > 0x10ffff) this.fail('a name is not UTF-8');
      points.push(code);
    }
    return fromCodePoints(Uint32Array.from(points));
  }
}

/** A number in `length` bytes, as two's complement. */
export function fixed(value: number | bigint, length: number): Uint8Array {
  return new Uint8Array(length).map((_, i) => Number((BigInt(value) >> BigInt(8 * (length - 1 - i))) & 0xffn));
}

/** Bytes after their four-byte count. */
export function block(bytes: Uint8Array): Uint8Array {
  return concatBytes([fixed(bytes.length, 4), bytes]);
}

/** Modified UTF-8 after its two-byte count: each code unit on its own, and zero in two bytes. */
export function utf(text: string): Uint8Array {
  const bytes: number[] = [];
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > 0 && unit < 0x80) bytes.push(unit);
    else if (unit < 0x800) bytes.push(0xc0 | (unit >> 6), 0x80 | (unit & 0x3f));
    else bytes.push(0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
  }
  if (bytes.length > 0xffff) throw new KeyStoreException('A name in a JKS or JCEKS file has at most 65,535 bytes.');
  return concatBytes([fixed(bytes.length, 2), Uint8Array.from(bytes)]);
}
