import { type Bytes, toBytes } from '../bytes.js';
import { IllegalArgumentException } from '../exceptions.js';
import { AlgorithmParameterSpec } from './spec.js';

/** The 12-byte nonce and first block counter of plain ChaCha20. ChaCha20-Poly1305 takes an IvParameterSpec. */
export class ChaCha20ParameterSpec extends AlgorithmParameterSpec {
  readonly #nonce: Uint8Array;
  readonly #counter: number;

  /** The counter is 32 bits, given signed as in Java or unsigned. */
  constructor(nonce: Bytes | null, counter: number) {
    super();
    this.#nonce = toBytes(nonce, 'The nonce').slice();
    this.#counter = counter;
    if (this.#nonce.length !== 12 || (counter !== (counter | 0) && counter !== counter >>> 0)) {
      throw new IllegalArgumentException('ChaCha20 needs a 12-byte nonce and a 32-bit counter.');
    }
  }

  /** A new copy of the nonce. */
  getNonce(): Uint8Array {
    return this.#nonce.slice();
  }

  /** The counter as it was given. */
  getCounter(): number {
    return this.#counter;
  }
}
