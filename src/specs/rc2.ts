import { type Bytes, toRange } from '../bytes.js';
import { AlgorithmParameterSpec } from './spec.js';

/** RC2's effective key size in bits, where 0 means the key's own, and an IV for the modes that take one. */
export class RC2ParameterSpec extends AlgorithmParameterSpec {
  readonly #bits: number;
  readonly #iv: Uint8Array | undefined;

  /** The IV is the 8 bytes from `offset` on. */
  constructor(effectiveKeyBits: number, iv?: Bytes | null, offset?: number) {
    super();
    this.#bits = effectiveKeyBits;
    if (iv !== undefined) this.#iv = toRange(iv, offset, 8, 'The IV').slice();
  }

  /** The effective key size in bits. */
  getEffectiveKeyBits(): number {
    return this.#bits;
  }

  /** A new copy of the IV, or null. */
  getIV(): Uint8Array | null {
    return this.#iv?.slice() ?? null;
  }
}
