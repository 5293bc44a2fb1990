import type { Aead } from '../../common/cipher/primitives.js';
import { SLICE } from '../../common/modes/blocks.js';
import { absorbAll, copyIn, copyOut, type Machine } from './machine.js';

/** An AEAD that encrypts and authenticates each slice while it is in the kernel, so that data is copied in once. */
export abstract class FusedAead implements Aead {
  readonly #machine: Machine;
  readonly #tagLength: number;

  constructor(machine: Machine, tagLength: number) {
    this.#machine = machine;
    this.#tagLength = tagLength;
  }

  /** Brings in the key and the nonce, and leaves the MAC's key at `macKey`. */
  protected abstract start(): void;
  /** Encrypts or decrypts the next slice. */
  protected abstract crypt(length: number): void;
  /** Absorbs the lengths, and leaves the tag at `sum`. */
  protected abstract finish(aadLength: number, length: number): void;

  seal(aad: Uint8Array, plaintext: Uint8Array): Uint8Array {
    const sealed = new Uint8Array(plaintext.length + this.#tagLength);
    this.#run(true, aad, plaintext, sealed);
    return sealed;
  }

  open(aad: Uint8Array, sealed: Uint8Array): Uint8Array | undefined {
    // Nobody else can see this array until the tag holds, and the bytes decrypted are the very ones authenticated.
    const plaintext = new Uint8Array(sealed.length - this.#tagLength);
    if (this.#run(false, aad, sealed, plaintext)) return plaintext;
    plaintext.fill(0);
    return undefined;
  }

  /** Tells whether the tag holds. */
  #run(encrypt: boolean, aad: Uint8Array, source: Uint8Array, target: Uint8Array): boolean {
    const { kernel, output, wideFrom } = this.#machine;
    const { bytes, layout, exports } = kernel;
    const length = Math.min(source.length, target.length);
    const longest = Math.max(length, aad.length);
    const wide = longest >= wideFrom;
    try {
      this.start();
      exports.setMacKey(Number(wide));
      absorbAll(kernel, aad, wide);
      for (let at = 0; at < length; at += SLICE) {
        const count = copyIn(kernel, source, at, length);
        if (!encrypt) exports.absorb(layout.input, count, Number(wide));
        this.crypt(count);
        if (encrypt) exports.absorb(output, count, Number(wide));
        copyOut(bytes, output, count, target, at);
      }
      this.finish(aad.length, length);
      let difference = 0;
      if (encrypt) copyOut(bytes, layout.sum, this.#tagLength, target, length);
      else for (let i = 0; i < this.#tagLength; i++) difference |= bytes[layout.sum + i] ^ source[length + i];
      return difference === 0;
    } finally {
      this.#machine.wipe(longest, wide);
    }
  }
}
