// Drives kernels/chacha20.ts.
import { lengthBlock } from '../../common/aead/polynomial.js';
import type { ChaCha20 } from '../../common/cipher/primitives.js';
import { SLICE, writeLittle } from '../../common/modes/blocks.js';
import image from '../generated/chacha20.js';
import { type KernelOf, load } from '../loader.js';
import { FusedAead } from './fused-aead.js';
import { copyIn, copyOut, type Machine, resumeMac, updateMac } from './machine.js';

/** The kernel works up to a batch of this many bytes past the end of its data. */
const BATCH = 256;
/** Poly1305's running sum is five limbs. */
const SUM_LENGTH = 20;

class ChaChaMachine implements Machine {
  readonly kernel: KernelOf<typeof image> = load(image);
  readonly output: number = this.kernel.layout.input;
  readonly wideFrom: number = 256;

  enter(key: Uint8Array, nonce: Uint8Array, counter: number): void {
    const { bytes, layout } = this.kernel;
    bytes.set(key, layout.key);
    writeLittle(bytes, layout.iv, counter);
    bytes.set(nonce, layout.iv + 4);
  }

  stream(key: Uint8Array, nonce: Uint8Array, counter: number, source: Uint8Array, target: Uint8Array): void {
    const { kernel, output } = this;
    try {
      this.enter(key, nonce, counter);
      for (let at = 0; at < source.length; at += SLICE) {
        const length = copyIn(kernel, source, at, source.length);
        kernel.exports.stream(length);
        copyOut(kernel.bytes, output, length, target, at);
      }
    } finally {
      this.wipe(source.length);
    }
  }

  tag(key: Uint8Array, sum: Uint8Array, tail?: Uint8Array): Uint8Array {
    const { bytes, layout, exports } = this.kernel;
    try {
      resumeMac(this.kernel, key, sum, false);
      if (tail?.length) exports.absorbTail(layout.input, copyIn(this.kernel, tail, 0, tail.length));
      exports.finishMac();
      return bytes.slice(layout.sum, layout.sum + 16);
    } finally {
      sum.fill(0);
      this.wipe(0);
    }
  }

  wipe(length: number): void {
    const { bytes, layout } = this.kernel;
    bytes.fill(0, layout.macTables, layout.input + Math.min(length, SLICE) + BATCH);
  }
}

class ChaCha20Poly1305 extends FusedAead {
  readonly #machine: ChaChaMachine;
  readonly #key: Uint8Array;
  readonly #nonce: Uint8Array;

  constructor(machine: ChaChaMachine, key: Uint8Array, nonce: Uint8Array) {
    super(machine, 16);
    this.#machine = machine;
    this.#key = key;
    this.#nonce = nonce;
  }

  protected start(): void {
    this.#machine.enter(this.#key, this.#nonce, 0);
    this.#machine.kernel.exports.startAead();
  }

  protected crypt(length: number): void {
    this.#machine.kernel.exports.stream(length);
  }

  protected finish(aadLength: number, length: number): void {
    const { bytes, layout, exports } = this.#machine.kernel;
    bytes.set(lengthBlock(aadLength, length, true), layout.input);
    exports.absorb(layout.input, 16, 0);
    exports.finishMac();
  }
}

/** Constant-time ChaCha20 and Poly1305. The kernel loads on first use. */
export function wasmChaCha20(): Required<ChaCha20> {
  let loaded: ChaChaMachine | undefined;
  const machine = (): ChaChaMachine => {
    loaded ??= new ChaChaMachine();
    return loaded;
  };
  return {
    stream(key, nonce, first) {
      let counter = first;
      return (input, output) => {
        machine().stream(key, nonce, counter, input, output);
        counter += input.length / 64;
      };
    },
    poly1305(key) {
      const sum = new Uint8Array(SUM_LENGTH);
      return {
        update: (data) => updateMac(machine(), key, sum, data),
        finish: (tail) => machine().tag(key, sum, tail),
      };
    },
    aead: (key, nonce) => new ChaCha20Poly1305(machine(), key, nonce),
  };
}
