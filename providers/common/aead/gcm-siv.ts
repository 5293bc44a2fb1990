// AES-GCM-SIV (RFC 8452), over a provider's AES and GHASH.
import { equalBytes } from '../../../src/bytes.js';
import { InvalidAlgorithmParameterException } from '../../../src/exceptions.js';
import type { CipherSpi } from '../../../src/spi/cipher.js';
import { keyBytes } from '../cipher/inputs.js';
import type { Aead, BlockCipher, BlockKey, PolynomialMac, Transform } from '../cipher/primitives.js';
import { apply, readLittle, SLICE, writeLittle, xorInto } from '../modes/blocks.js';
import { fromCounterBlocks } from '../modes/counter.js';
import { lengthBlock, nobleGhash } from './polynomial.js';
import { aeadSession, nonceAndTagOf } from './session.js';

const NAME = 'AES/GCM-SIV';

/** Appendix A: POLYVAL is GHASH with each block reversed, under a key that is reversed and multiplied by x. */
function polyval(ghash: (key: Uint8Array) => PolynomialMac, key: Uint8Array, parts: Uint8Array[]): Uint8Array {
  const hashKey = key.map((_, i) => (key[15 - i] >> 1) | (i ? key[16 - i] << 7 : 0));
  hashKey[0] ^= 0xe1 & -(key[0] & 1);
  const hash = ghash(hashKey);
  for (const part of parts) {
    for (let at = 0; at < part.length; at += SLICE) {
      const length = Math.min(SLICE, part.length - at);
      const reversed = new Uint8Array(Math.ceil(length / 16) * 16);
      for (let i = 0; i < length; i++) reversed[i ^ 15] = part[at + i];
      hash.update(reversed);
      reversed.fill(0);
    }
  }
  return hash.finish().reverse();
}

/** Section 4: the authentication key, then the encryption key, from the first half of each counter block. */
function deriveKeys(master: BlockKey, keyLength: number, nonce: Uint8Array): [Uint8Array, Uint8Array] {
  const blocks = new Uint8Array(2 * (16 + keyLength));
  for (let at = 0; at < blocks.length; at += 16) {
    blocks[at] = at / 16;
    blocks.set(nonce, at + 4);
  }
  master.encrypt(blocks);
  const halves = blocks.filter((_, i) => i % 16 < 8);
  const keys: [Uint8Array, Uint8Array] = [halves.slice(0, 16), halves.slice(16)];
  blocks.fill(0);
  halves.fill(0);
  return keys;
}

function gcmSiv({ ghash = nobleGhash }: BlockCipher, key: BlockKey, hashKey: Uint8Array, nonce: Uint8Array): Aead {
  const tagOf = (aad: Uint8Array, plaintext: Uint8Array): Uint8Array => {
    const tag = polyval(ghash, hashKey, [aad, plaintext, lengthBlock(8 * aad.length, 8 * plaintext.length, true)]);
    xorInto(tag, nonce, nonce.length);
    tag[15] &= 0x7f;
    key.encrypt(tag);
    return tag;
  };
  const keystream = (tag: Uint8Array): Transform => {
    const counter = tag.slice();
    counter[15] |= 0x80;
    return fromCounterBlocks(key, counter, writeLittle, readLittle(counter, 0));
  };
  return {
    seal(aad, plaintext) {
      const tag = tagOf(aad, plaintext);
      const sealed = apply(keystream(tag), plaintext, 16);
      sealed.set(tag, plaintext.length);
      return sealed;
    },
    open(aad, sealed) {
      const tag = sealed.subarray(-16);
      const plaintext = apply(keystream(tag), sealed.subarray(0, -16));
      if (equalBytes(tagOf(aad, plaintext), tag)) return plaintext;
      plaintext.fill(0);
      return undefined;
    },
  };
}

/** AES-GCM-SIV. A repeated nonce shows only whether two messages are equal, so it is allowed. */
export function gcmSivSpi(aes: BlockCipher): CipherSpi {
  const rules = { name: aes.name, keyAlgorithms: aes.keyAlgorithms, keySizes: [16, 32] };
  return {
    blockSize: 16,
    init(request) {
      const bytes = keyBytes(rules, request.key);
      const master = bytes && aes.withKey(bytes);
      if (!master) return undefined;
      const { params, iv, tagLength } = nonceAndTagOf(NAME, request, [16], 128);
      if (iv.length !== 12) {
        throw new InvalidAlgorithmParameterException(`${NAME} needs a nonce of 12 bytes, got ${iv.length}.`);
      }
      const [hashKey, encryptionKey] = deriveKeys(master, bytes.length, iv);
      const key = aes.withKey(encryptionKey);
      return (
        key &&
        aeadSession(request.encrypt, {
          name: NAME,
          iv,
          params,
          paramsAlgorithm: 'GCM',
          tagLength,
          limit: 2 ** 36,
          plain: () => gcmSiv(aes, key, hashKey, iv),
        })
      );
    },
  };
}
