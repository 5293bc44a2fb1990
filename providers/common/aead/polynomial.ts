// What GCM and ChaCha20-Poly1305 share: a keystream, and a polynomial MAC over the padded AAD and ciphertext.

import { Poly1305 } from '@noble/ciphers/_poly1305.js';
import { GHASH } from '@noble/ciphers/_polyval.js';
import { equalBytes } from '../../../src/bytes.js';
import type { Aead, PolynomialMac, Sealer, Transform } from '../cipher/primitives.js';
import { apply, head, writeWord } from '../modes/blocks.js';
import { Keystream } from '../modes/keystream.js';

/** noble's GHASH, which looks up tables by secret indices. */
export function nobleGhash(key: Uint8Array): PolynomialMac {
  const hash = new GHASH(key);
  return { update: (data) => void hash.update(data), finish: () => hash.digest() };
}

/** noble's Poly1305. */
export function noblePoly1305(key: Uint8Array): PolynomialMac {
  const mac = new Poly1305(key);
  return {
    update: (data) => void mac.update(data).update(new Uint8Array(-data.length & 15)),
    finish: (tail) => (tail ? mac.update(tail) : mac).digest(),
  };
}

/** Two 64-bit numbers in one block. */
export function lengthBlock(first: number, second: number, littleEndian: boolean): Uint8Array {
  const block = new Uint8Array(16);
  (littleEndian ? [second, first] : [first, second]).forEach((value, i) => {
    writeWord(block, 8 * i, value / 2 ** 32);
    writeWord(block, 8 * i + 4, value);
  });
  return littleEndian ? block.reverse() : block;
}

/** Feeds a polynomial MAC with one run of bytes that comes in pieces of any length. */
export class MacFeed {
  /** The bytes so far. */
  length = 0;
  readonly #mac: PolynomialMac;
  readonly #partial = new Uint8Array(16);

  constructor(mac: PolynomialMac) {
    this.#mac = mac;
  }

  update(data: Uint8Array): void {
    const held = this.length % 16;
    const start = held && Math.min(16 - held, data.length);
    const end = data.length - ((data.length - start) % 16);
    for (let i = 0; i < start; i++) this.#partial[held + i] = data[i];
    if (held + start === 16) this.#mac.update(this.#partial);
    if (start < end) this.#mac.update(start ? data.subarray(start, end) : head(data, end));
    for (let i = end; i < data.length; i++) this.#partial[i - end] = data[i];
    this.length += data.length;
  }

  /** The bytes after the last whole block, which the MAC has not had. */
  tail(): Uint8Array {
    return this.#partial.slice(0, this.length % 16);
  }
}

/** One message's keystream and MAC. */
export interface PolynomialParts {
  readonly keystream: Transform;
  readonly mac: PolynomialMac;
  /** Ends the MAC, and gives the whole 16-byte tag. */
  tag(aadLength: number, length: number): Uint8Array;
}

/** Encrypts, then authenticates. `open` decrypts only after the tag holds. */
export function polynomialAead(blockSize: number, tagLength: number, start: () => PolynomialParts): Required<Aead> {
  const begin = (aad: Uint8Array): Sealer => {
    const { keystream, mac, tag } = start();
    const stream = new Keystream(keystream, blockSize);
    const feed = new MacFeed(mac);
    const aadLength = aad.length;
    if (aadLength) mac.update(aad);
    return {
      update(input) {
        const output = stream.update(input);
        feed.update(output);
        return output;
      },
      final(input) {
        const output = stream.final(input, tagLength);
        feed.update(head(output, input.length));
        if (feed.length % 16) mac.update(feed.tail());
        output.set(head(tag(aadLength, feed.length), tagLength), input.length);
        return output;
      },
    };
  };
  return {
    begin,
    seal: (aad, plaintext) => begin(aad).final(plaintext),
    open(aad, sealed) {
      const { keystream, mac, tag } = start();
      const ciphertext = sealed.subarray(0, -tagLength);
      if (aad.length) mac.update(aad);
      mac.update(ciphertext);
      const holds = equalBytes(head(tag(aad.length, ciphertext.length), tagLength), sealed.subarray(-tagLength));
      return holds ? apply(keystream, ciphertext) : undefined;
    },
  };
}
