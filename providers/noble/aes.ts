import { cbc, ctr, ecb, gcm, unsafe } from '@noble/ciphers/aes.js';
import { AES } from '../common/cipher/aes-services.js';
import type { Aead, BlockCipher, BlockKey, FastMode, Transform } from '../common/cipher/primitives.js';
import { addTo, readLittle, shiftIn, writeLittle } from '../common/modes/blocks.js';
import { plainCbc } from '../common/modes/chaining.js';
import { wholeAead, writeTo } from './one-shot.js';

/** noble's modes expand the key at each call, which pays only from this many bytes on. */
const WORTH_A_MODE = 128;
const UNPADDED = { disablePadding: true };
const SHORTEST_GCM_NONCE = 8;

function eachBlock(blocks: Uint8Array, schedule: Uint32Array, run: typeof unsafe.encrypt): void {
  for (let at = 0; at < blocks.length; at += 16) {
    const { s0, s1, s2, s3 } = run(
      schedule,
      readLittle(blocks, at),
      readLittle(blocks, at + 4),
      readLittle(blocks, at + 8),
      readLittle(blocks, at + 12),
    );
    writeLittle(blocks, at, s0);
    writeLittle(blocks, at + 4, s1);
    writeLittle(blocks, at + 8, s2);
    writeLittle(blocks, at + 12, s3);
  }
}

class NobleAesKey implements BlockKey {
  readonly #key: Uint8Array;
  #encryption: Uint32Array | undefined;
  #decryption: Uint32Array | undefined;

  constructor(key: Uint8Array) {
    this.#key = key;
  }

  encrypt(blocks: Uint8Array): void {
    this.#encryption ??= unsafe.expandKeyLE(this.#key);
    eachBlock(blocks, this.#encryption, unsafe.encrypt);
  }

  decrypt(blocks: Uint8Array): void {
    this.#decryption ??= unsafe.expandKeyDecLE(this.#key);
    eachBlock(blocks, this.#decryption, unsafe.decrypt);
  }

  mode(mode: FastMode, encrypt: boolean, iv: Uint8Array): Transform | undefined {
    const [key, register, direction] = [this.#key, iv.slice(), encrypt ? 'encrypt' : 'decrypt'] as const;
    switch (mode) {
      case 'ECB':
        return (input, output) => writeTo(output, input.length, (place) => ecb(key, UNPADDED)[direction](input, place));
      case 'CBC':
        return (input, output) => {
          if (input.length < WORTH_A_MODE) plainCbc(this, encrypt, register)(input, output);
          else writeTo(output, input.length, (place) => cbc(key, register, UNPADDED)[direction](input, place));
          shiftIn(register, encrypt ? output : input, input.length);
        };
      case 'CTR':
        return (input, output) => {
          writeTo(output, input.length, (place) => ctr(key, register).encrypt(input, place));
          addTo(register, input.length >>> 4);
        };
      default:
        return undefined;
    }
  }

  gcm(nonce: Uint8Array, tagLength: number): Aead | undefined {
    if (tagLength !== 16 || nonce.length < SHORTEST_GCM_NONCE) return undefined;
    return wholeAead((aad) => gcm(this.#key, nonce, aad));
  }
}

/** AES on @noble/ciphers, which looks up tables by secret indices. */
export const nobleAes: { withKey(key: Uint8Array): BlockKey } & BlockCipher = {
  ...AES,
  withKey: (key) => new NobleAesKey(key),
};
