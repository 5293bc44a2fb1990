import { type Bytes, toRange } from '../bytes.js';
import { InvalidKeyException } from '../exceptions.js';
import { KeySpec } from './spec.js';

function take(key: Bytes | null, offset: number | undefined, length: number): Uint8Array {
  const bytes = toRange(key, offset, undefined, 'The key');
  if (bytes.length < length) throw new InvalidKeyException(`The key needs ${length} bytes, got ${bytes.length}.`);
  return bytes.slice(0, length);
}

const oddParity = (key: Uint8Array): boolean => key.every((byte) => (0x6996 >> ((byte ^ (byte >> 4)) & 15)) & 1);

/** A DES key. As in Java, bytes after the first 8 are ignored. */
export class DESKeySpec extends KeySpec {
  static readonly DES_KEY_LEN = 8;
  readonly #key: Uint8Array;

  constructor(key: Bytes | null, offset?: number) {
    super();
    this.#key = take(key, offset, 8);
  }

  /** True if each of the key's bytes has odd parity. */
  static isParityAdjusted(key: Bytes | null, offset?: number): boolean {
    return oddParity(take(key, offset, 8));
  }

  /** True for the 4 weak and 12 semi-weak keys, with their parity bits set. */
  static isWeak(key: Bytes | null, offset?: number): boolean {
    // Each is a b a b c d c d, where a and c, and b and d, are one of four pairs.
    return take(key, offset, 8).every(
      (byte, i, all) =>
        byte === all[i ^ 2] && [0x0101, 0x1f0e, 0xe0f1, 0xfefe].includes((all[i & 1] << 8) | all[4 | i]),
    );
  }

  /** A new copy of the key. */
  getKey(): Uint8Array {
    return this.#key.slice();
  }
}

/** A Triple DES key. As in Java, bytes after the first 24 are ignored. */
export class DESedeKeySpec extends KeySpec {
  static readonly DES_EDE_KEY_LEN = 24;
  readonly #key: Uint8Array;

  constructor(key: Bytes | null, offset?: number) {
    super();
    this.#key = take(key, offset, 24);
  }

  /** True if each of the key's bytes has odd parity. */
  static isParityAdjusted(key: Bytes | null, offset?: number): boolean {
    return oddParity(take(key, offset, 24));
  }

  /** A new copy of the key. */
  getKey(): Uint8Array {
    return this.#key.slice();
  }
}
