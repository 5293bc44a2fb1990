import { type Bytes, toRange } from '../bytes.js';
import { IllegalArgumentException } from '../exceptions.js';
import { AlgorithmParameterSpec } from './spec.js';

/** An initialisation vector, which the spec copies. */
export class IvParameterSpec extends AlgorithmParameterSpec {
  readonly #iv: Uint8Array;

  constructor(iv: Bytes | null, offset?: number, length?: number) {
    super();
    this.#iv = toRange(iv, offset, length, 'The IV').slice();
  }

  /** A new copy of the IV. */
  getIV(): Uint8Array {
    return this.#iv.slice();
  }
}

/** A tag length in bits and an IV, for GCM and the other authenticated block modes. */
export class GCMParameterSpec extends AlgorithmParameterSpec {
  readonly #tagBits: number;
  readonly #iv: Uint8Array;

  constructor(tLen: number, iv: Bytes | null, offset?: number, length?: number) {
    super();
    if (!Number.isInteger(tLen) || tLen < 0) {
      throw new IllegalArgumentException(
        'GCMParameterSpec takes the tag length in bits first, such as 128, then the IV.',
      );
    }
    this.#tagBits = tLen;
    this.#iv = toRange(iv, offset, length, 'The IV').slice();
  }

  /** The tag length in bits. */
  getTLen(): number {
    return this.#tagBits;
  }

  /** A new copy of the IV. */
  getIV(): Uint8Array {
    return this.#iv.slice();
  }
}
