import type sha256 from '../generated/sha256.js';
import { type KernelImage, type KernelOf, load } from '../loader.js';

type Exports = KernelOf<typeof sha256>['exports'];
type Region = 'state' | 'inner' | 'outer' | 'digest' | 'sum' | 'input' | 'inputEnd';

/** One hash function, as a variant of a kernel made by kernels/parts/hash-frame.ts. Lengths are in bytes. */
export interface HashVariant {
  /** The standard name. The kernel keeps the initial state under it, unless that is all zeros. */
  readonly name: string;
  readonly image: KernelImage<Exports, Region>;
  readonly digestLength: number;
  readonly blockLength: number;
  /** The byte order of the bit count that ends the padding, or for a sponge the byte that starts it. */
  readonly padding: 'big-endian' | 'little-endian' | number;
}

/** A hash kernel's memory and the steps that work on it. Whoever uses it calls `wipe` before anyone else can run. */
export class HashCore {
  readonly variant: HashVariant;
  readonly exports: Exports;
  readonly bytes: Uint8Array;
  readonly layout: Readonly<Record<Region, number>>;
  /** The address of the initial state. */
  readonly initial: number;
  /** A view of the state. */
  readonly state: Uint8Array;
  /** A view of HMAC's inner and outer states. */
  readonly keyStates: Uint8Array;
  readonly #words: DataView;
  readonly #sliceLength: number;
  #dirtyEnd = 0;

  constructor(variant: HashVariant) {
    const { exports, bytes, layout } = load(variant.image);
    const constants: Readonly<Record<string, number>> = layout;
    const room = layout.inputEnd - layout.input;
    this.variant = variant;
    this.exports = exports;
    this.bytes = bytes;
    this.layout = layout;
    this.initial = constants[variant.name] ?? constants.zeros;
    this.state = bytes.subarray(layout.state, layout.inner);
    this.keyStates = bytes.subarray(layout.inner, layout.digest);
    this.#words = new DataView(bytes.buffer);
    this.#sliceLength = room - (room % variant.blockLength);
  }

  /** Starts from the state at an address. */
  start(address: number): void {
    this.exports.copyState(this.layout.state, address);
  }

  /** Puts bytes into the input, `offset` bytes in. */
  write(data: Uint8Array, offset: number): void {
    const at = this.layout.input + offset;
    this.#dirtyEnd = Math.max(this.#dirtyEnd, at + data.length);
    this.bytes.set(data, at);
  }

  /**
   * Takes in `data` after the `held` bytes already at the start of the input, a slice at a time. The last slice stays
   * in the input, not yet absorbed, and its length is returned.
   */
  feed(data: Uint8Array, held: number): number {
    let taken = 0;
    for (; held + data.length - taken > this.#sliceLength; held = 0) {
      const end = taken + this.#sliceLength - held;
      this.write(data.subarray(taken, end), held);
      this.absorb(this.#sliceLength);
      taken = end;
    }
    this.write(taken ? data.subarray(taken) : data, held);
    return held + data.length - taken;
  }

  /** Absorbs the input's first `length` bytes, which are whole blocks. */
  absorb(length: number): void {
    this.exports.absorb(this.layout.input, this.layout.input + length, this.variant.blockLength);
  }

  /** Pads the `length` bytes in the input as the end of a message of `total` bytes. Returns the padded length. */
  pad(length: number, total: number): number {
    const { blockLength, padding } = this.variant;
    const sponge = typeof padding === 'number';
    const least = length + (sponge ? 0 : blockLength >> 3);
    const padded = least - (least % blockLength) + blockLength;
    const at = this.layout.input + length;
    const end = this.layout.input + padded;
    this.#dirtyEnd = Math.max(this.#dirtyEnd, end);
    this.exports.clear(at, end);
    this.bytes[at] = sponge ? padding : 0x80;
    if (sponge) this.bytes[end - 1] |= 0x80;
    else {
      const little = padding === 'little-endian';
      this.#words.setUint32(end - (little ? 8 : 4), total << 3, little);
      this.#words.setUint32(end - (little ? 4 : 8), total / 2 ** 29, little);
    }
    return padded;
  }

  /** Ends a message that has `prior` bytes before `data`, of which the last `held` are in the input. */
  finish(data: Uint8Array, held: number, prior: number): void {
    this.absorb(this.pad(this.feed(data, held), prior + data.length));
  }

  /** Sets HMAC's inner and outer states from a key (RFC 2104). */
  prepareKey(key: Uint8Array): void {
    const { blockLength, digestLength } = this.variant;
    const { input, digest } = this.layout;
    let length = key.length;
    if (length > blockLength) {
      this.start(this.initial);
      this.finish(key, 0, 0);
      this.exports.output();
      length = digestLength;
      this.bytes.copyWithin(input, digest, digest + length);
    } else this.write(key, 0);
    this.#dirtyEnd = Math.max(this.#dirtyEnd, input + blockLength + 16);
    this.exports.clear(input + length, input + blockLength);
    this.exports.prepareKey(this.initial, blockLength);
  }

  /** Turns HMAC's finished inner hash into the outer one, and leaves in the input the padding that PBKDF2 needs. */
  finishOuter(): void {
    const { blockLength, digestLength } = this.variant;
    this.pad(digestLength, blockLength + digestLength);
    this.exports.rehash(this.layout.outer, digestLength, blockLength);
  }

  /** A copy of the digest of the finished state. It ends the work, and wipes. */
  takeDigest(): Uint8Array {
    this.exports.output();
    const digest = this.bytes.slice(this.layout.digest, this.layout.digest + this.variant.digestLength);
    this.wipe();
    return digest;
  }

  /** Zeroes all that has been written. */
  wipe(): void {
    this.exports.clear(this.layout.state, Math.max(this.#dirtyEnd, this.layout.input));
    this.#dirtyEnd = 0;
  }
}
