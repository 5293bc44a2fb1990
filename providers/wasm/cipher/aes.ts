// Drives kernels/aes.ts. Expanding a key there takes less time than keeping a copy of its schedule would.
import { EMPTY } from '../../../src/bytes.js';
import { lengthBlock } from '../../common/aead/polynomial.js';
import { AES } from '../../common/cipher/aes-services.js';
import type { Aead, BlockCipher, BlockKey, FastMode, Transform } from '../../common/cipher/primitives.js';
import { SLICE } from '../../common/modes/blocks.js';
import image from '../generated/aes.js';
import { type KernelOf, load } from '../loader.js';
import { FusedAead } from './fused-aead.js';
import { copyIn, copyOut, type Machine, updateMac } from './machine.js';

type AesKernel = KernelOf<typeof image>;
type ModeName = `${'ecb' | 'cbc' | 'cfb' | 'cfb8'}${'Encrypt' | 'Decrypt'}` | 'ofb' | 'ctr';

/** The kernel's function for each mode: to decrypt, then to encrypt. */
const MODES: Record<FastMode, readonly [ModeName, ModeName]> = {
  ECB: ['ecbDecrypt', 'ecbEncrypt'],
  CBC: ['cbcDecrypt', 'cbcEncrypt'],
  CFB: ['cfbDecrypt', 'cfbEncrypt'],
  CFB8: ['cfb8Decrypt', 'cfb8Encrypt'],
  OFB: ['ofb', 'ofb'],
  CTR: ['ctr', 'ctr'],
};

/** The kernel works up to a batch of this many bytes past the end of its data. */
const BATCH = 128;

class AesMachine implements Machine {
  readonly kernel: AesKernel = load(image);
  readonly output: number = this.kernel.layout.output;
  readonly wideFrom: number = 1024;

  /** Expands a key, and returns the offset of its last round key. */
  enter(key: Uint8Array, iv: Uint8Array): number {
    const { bytes, layout, exports } = this.kernel;
    bytes.set(key, layout.key);
    bytes.set(iv, layout.iv);
    exports.expandKey(key.length);
    return 4 * key.length + 96;
  }

  /** Runs a mode, and moves `iv` on. `target` may be `source`. */
  run(mode: ModeName, key: Uint8Array, iv: Uint8Array, source: Uint8Array, target: Uint8Array): void {
    const { kernel, output } = this;
    const spread = mode === 'cfb8Decrypt' ? 16 : 1;
    const slice = SLICE / spread;
    try {
      const last = this.enter(key, iv);
      for (let at = 0; at < source.length; at += slice) {
        const length = copyIn(kernel, source, at, source.length, slice);
        kernel.exports[mode](length, last);
        copyOut(kernel.bytes, output, length, target, at);
      }
      copyOut(kernel.bytes, kernel.layout.iv, iv.length, iv);
    } finally {
      this.#wipeFrom(kernel.layout.keyPlanes, spread * source.length);
    }
  }

  wipe(length: number, wide: boolean): void {
    this.#wipeFrom(wide ? this.kernel.layout.wideTables : this.kernel.layout.macTables, length);
  }

  #wipeFrom(start: number, length: number): void {
    const { bytes, layout } = this.kernel;
    const used = Math.min(length, SLICE) + BATCH;
    bytes.fill(0, start, layout.input + used);
    bytes.fill(0, layout.output, layout.output + used);
  }
}

class Gcm extends FusedAead {
  readonly #machine: AesMachine;
  readonly #key: Uint8Array;
  readonly #nonce: Uint8Array;
  #last = 0;

  constructor(machine: AesMachine, key: Uint8Array, nonce: Uint8Array, tagLength: number) {
    super(machine, tagLength);
    this.#machine = machine;
    this.#key = key;
    this.#nonce = nonce;
  }

  protected start(): void {
    this.#last = this.#machine.enter(this.#key, this.#nonce);
    this.#machine.kernel.exports.startGcm(this.#last);
  }

  protected crypt(length: number): void {
    this.#machine.kernel.exports.ctr(length, this.#last);
  }

  protected finish(aadLength: number, length: number): void {
    const { bytes, layout, exports } = this.#machine.kernel;
    bytes.set(lengthBlock(8 * aadLength, 8 * length, false), layout.input);
    exports.absorb(layout.input, 16, 0);
    exports.finishGcm();
  }
}

class AesKey implements BlockKey {
  readonly #machine: () => AesMachine;
  readonly #key: Uint8Array;

  constructor(machine: () => AesMachine, key: Uint8Array) {
    this.#machine = machine;
    this.#key = key;
  }

  encrypt(blocks: Uint8Array): void {
    this.#machine().run('ecbEncrypt', this.#key, EMPTY, blocks, blocks);
  }

  decrypt(blocks: Uint8Array): void {
    this.#machine().run('ecbDecrypt', this.#key, EMPTY, blocks, blocks);
  }

  mode(mode: FastMode, encrypt: boolean, iv: Uint8Array): Transform {
    const name = MODES[mode][Number(encrypt)];
    const register = new Uint8Array(iv);
    return (input, output) => this.#machine().run(name, this.#key, register, input, output);
  }

  gcm(nonce: Uint8Array, tagLength: number): Aead | undefined {
    return nonce.length === 12 ? new Gcm(this.#machine(), this.#key, nonce, tagLength) : undefined;
  }
}

/** Constant-time AES and GHASH. The kernel loads on first use. */
export function wasmAes(): BlockCipher {
  let loaded: AesMachine | undefined;
  const machine = (): AesMachine => {
    loaded ??= new AesMachine();
    return loaded;
  };
  return {
    ...AES,
    withKey: (key) => new AesKey(machine, key),
    ghash(key) {
      const sum = new Uint8Array(16);
      return { update: (data) => updateMac(machine(), key, sum, data), finish: () => sum };
    },
  };
}
