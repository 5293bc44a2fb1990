// GCM (SP 800-38D), over any cipher with 16-byte blocks.
import { InvalidAlgorithmParameterException } from '../../../src/exceptions.js';
import type { CipherSpi } from '../../../src/spi/cipher.js';
import { blockKeyOf } from '../cipher/inputs.js';
import type { BlockCipher, BlockKey } from '../cipher/primitives.js';
import { readWord, writeWord, xorInto } from '../modes/blocks.js';
import { ctr } from '../modes/counter.js';
import { lengthBlock, nobleGhash, type PolynomialParts, polynomialAead } from './polynomial.js';
import { aeadSession, nonceAndTagOf } from './session.js';

/** The tag lengths that the JDK allows, in bytes. */
export const GCM_TAG_LENGTHS: readonly number[] = [12, 13, 14, 15, 16];

/** Section 7.1, steps 1 to 6, for one message. */
export function gcmParts({ ghash = nobleGhash }: BlockCipher, key: BlockKey, nonce: Uint8Array): PolynomialParts {
  const hashKey = new Uint8Array(16);
  key.encrypt(hashKey);
  let counter: Uint8Array = new Uint8Array(16);
  if (nonce.length === 12) {
    counter.set(nonce);
    counter[15] = 1;
  } else {
    const hash = ghash(hashKey.slice());
    hash.update(nonce);
    hash.update(lengthBlock(0, 8 * nonce.length, false));
    counter = hash.finish();
  }
  const mask = counter.slice();
  key.encrypt(mask);
  writeWord(counter, 12, readWord(counter, 12) + 1);
  const mac = ghash(hashKey);
  return {
    keystream: ctr(key, counter, false),
    mac,
    tag(aadLength, length) {
      mac.update(lengthBlock(8 * aadLength, 8 * length, false));
      xorInto(mask, mac.finish(), 16);
      return mask;
    },
  };
}

/** Refuses the empty IV, which would give the hash key away. */
export function checkGcmNonce(name: string, nonce: Uint8Array): Uint8Array {
  if (nonce.length === 0) throw new InvalidAlgorithmParameterException(`${name} needs an IV, best of 12 bytes.`);
  return nonce;
}

/** A block cipher in GCM. */
export function gcmSpi(cipher: BlockCipher): CipherSpi {
  const name = `${cipher.name}/GCM`;
  return {
    blockSize: 16,
    init(request) {
      const key = blockKeyOf(cipher, request.key);
      if (!key) return undefined;
      const { params, iv, tagLength } = nonceAndTagOf(name, request, GCM_TAG_LENGTHS);
      checkGcmNonce(name, iv);
      return aeadSession(request.encrypt, {
        name,
        iv,
        params,
        paramsAlgorithm: 'GCM',
        unit: 16,
        nonceReuse: InvalidAlgorithmParameterException,
        tagLength,
        limit: 2 ** 36 - 32,
        fast: key.gcm?.(iv, tagLength),
        plain: () => polynomialAead(16, tagLength, () => gcmParts(cipher, key, iv)),
      });
    },
  };
}
