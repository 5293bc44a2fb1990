// CCM (SP 800-38C), over any cipher with 16-byte blocks.
import { equalBytes } from '../../../src/bytes.js';
import { InvalidAlgorithmParameterException } from '../../../src/exceptions.js';
import type { CipherSpi } from '../../../src/spi/cipher.js';
import { blockKeyOf } from '../cipher/inputs.js';
import type { Aead, BlockCipher, BlockKey, Transform } from '../cipher/primitives.js';
import { cbcMac } from '../macs/cmac.js';
import { addTo, apply, xorInto } from '../modes/blocks.js';
import { ctr } from '../modes/counter.js';
import { aeadSession, nonceAndTagOf } from './session.js';

/** Appendix A.1, in bytes. */
export const CCM_TAG_LENGTHS: readonly number[] = [4, 6, 8, 10, 12, 14, 16];

/** Bouncy Castle's, for an IvParameterSpec or no parameters. */
const DEFAULT_TAG_BITS = 64;

/** A.2.1 and A.3: flags, the nonce, and a number in the bytes that are left. */
function formatBlock(flags: number, nonce: Uint8Array, value: number): Uint8Array {
  const block = new Uint8Array(16);
  block[0] = flags | (14 - nonce.length);
  block.set(nonce, 1);
  addTo(block, value);
  return block;
}

/** A.2: the first block, then the additional data behind its length, filled up to whole blocks. */
function header(nonce: Uint8Array, tagLength: number, aad: Uint8Array, length: number): Uint8Array {
  const start = aad.length === 0 ? 16 : aad.length < 0xff00 ? 18 : aad.length < 2 ** 32 ? 22 : 26;
  const blocks = new Uint8Array(Math.ceil((start + aad.length) / 16) * 16);
  blocks.set(formatBlock((aad.length ? 0x40 : 0) | (4 * (tagLength - 2)), nonce, length));
  if (start > 18) blocks.set([0xff, start === 22 ? 0xfe : 0xff], 16);
  addTo(blocks, aad.length, start);
  blocks.set(aad, start);
  return blocks;
}

function ccm(key: BlockKey, nonce: Uint8Array, tagLength: number): Aead {
  const keystream = (): Transform => ctr(key, formatBlock(0, nonce, 1));
  const tagOf = (aad: Uint8Array, plaintext: Uint8Array): Uint8Array => {
    const state = new Uint8Array(16);
    const whole = plaintext.length - (plaintext.length % 16);
    cbcMac(key, state, header(nonce, tagLength, aad, plaintext.length));
    cbcMac(key, state, plaintext.subarray(0, whole));
    if (whole < plaintext.length) {
      xorInto(state, plaintext.subarray(whole), plaintext.length - whole);
      key.encrypt(state);
    }
    const mask = formatBlock(0, nonce, 0);
    key.encrypt(mask);
    xorInto(state, mask, 16);
    return state.slice(0, tagLength);
  };
  return {
    seal(aad, plaintext) {
      const sealed = apply(keystream(), plaintext, tagLength);
      sealed.set(tagOf(aad, plaintext), plaintext.length);
      return sealed;
    },
    open(aad, sealed) {
      const plaintext = apply(keystream(), sealed.subarray(0, -tagLength));
      if (equalBytes(tagOf(aad, plaintext), sealed.subarray(-tagLength))) return plaintext;
      plaintext.fill(0);
      return undefined;
    },
  };
}

/** A block cipher in CCM. It must know a message's length first, so `update` returns nothing. */
export function ccmSpi(cipher: BlockCipher): CipherSpi {
  const name = `${cipher.name}/CCM`;
  return {
    blockSize: 16,
    init(request) {
      const key = blockKeyOf(cipher, request.key);
      if (!key) return undefined;
      const { params, iv, tagLength } = nonceAndTagOf(name, request, CCM_TAG_LENGTHS, DEFAULT_TAG_BITS);
      if (iv.length < 7 || iv.length > 13) {
        throw new InvalidAlgorithmParameterException(`${name} needs a nonce of 7 to 13 bytes, got ${iv.length}.`);
      }
      return aeadSession(request.encrypt, {
        name,
        iv,
        params,
        paramsAlgorithm: 'CCM',
        nonceReuse: 'weak',
        tagLength,
        limit: 256 ** (15 - iv.length) - 1,
        plain: () => ccm(key, iv, tagLength),
      });
    },
  };
}
