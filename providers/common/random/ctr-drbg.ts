import { concatBytes, EMPTY } from '../../../src/bytes.js';
import { IvParameterSpec } from '../../../src/specs/iv.js';
import { runCipher } from '../cipher/inner-cipher.js';
import { addInto, counterBytes, joinBlocks } from '../kdf/counter.js';
import type { Parts } from '../parts.js';
import { LONGEST_REQUEST, type Mechanism } from './mechanism.js';

/** Triple DES's 168 key bits, seven to a byte. The cipher ignores the parity bit. */
function spreadKeyBits(key: Uint8Array): Uint8Array {
  return new Uint8Array(24).map((_, i) => {
    const [index, shift] = [(7 * i) >> 3, (7 * i) & 7];
    return (((key[index] << 8) | key[index + 1]) << shift) >> 8;
  });
}

const xor = (a: Uint8Array, b: Uint8Array): Uint8Array => a.map((byte, i) => byte ^ (b[i] ?? 0));

/** CTR_DRBG over `AES` or `DESede`: SP 800-90A 10.2.1. `keyLength` is in bytes, without parity. */
export function ctrDrbg(parts: Parts, algorithm: string, keyLength: number, useDf: boolean): Mechanism {
  const [ecb, cbc] = ['ECB', 'CBC'].map((mode) => parts.cipher(algorithm, { mode, padding: 'NOPADDING' }));
  const { blockSize } = ecb;
  const seedLength = keyLength + blockSize;
  const wholeBlocks = (length: number): Uint8Array => new Uint8Array(blockSize * Math.ceil(length / blockSize));
  const encrypt = (bits: Uint8Array, data: Uint8Array, iv?: Uint8Array): Uint8Array => {
    const key = algorithm === 'AES' ? bits.slice() : spreadKeyBits(bits);
    return runCipher(iv ? cbc : ecb, { algorithm, key, params: iv ? new IvParameterSpec(iv) : null }, true, data);
  };

  // Block_Cipher_df, 10.3.2. Its BCC is the last block of CBC, and its output chain is CBC over zeros.
  const derive = (input: Uint8Array): Uint8Array => {
    const framed = concatBytes([counterBytes(input.length), counterBytes(seedLength), input, Uint8Array.of(0x80)]);
    const message = wholeBlocks(blockSize + framed.length);
    message.set(framed, blockSize);
    const fixedKey = new Uint8Array(keyLength).map((_, i) => i);
    const mixed = joinBlocks(seedLength, (number) => {
      message.set(counterBytes(number - 1));
      return encrypt(fixedKey, message, wholeBlocks(1)).subarray(-blockSize);
    });
    return encrypt(mixed.subarray(0, keyLength), wholeBlocks(seedLength), mixed.subarray(keyLength));
  };

  // The key, then the counter.
  const state = new Uint8Array(seedLength);
  const keystream = (length: number): Uint8Array => {
    const [blocks, counter] = [wholeBlocks(length), state.subarray(keyLength)];
    for (let offset = 0; offset < length; offset += blockSize) {
      addInto(counter, EMPTY, 1);
      blocks.set(counter, offset);
    }
    return encrypt(state.subarray(0, keyLength), blocks).subarray(0, length);
  };
  const update = (data: Uint8Array): void => state.set(xor(keystream(seedLength), data));

  return {
    longestRequest: algorithm === 'AES' ? LONGEST_REQUEST : 2 ** 10,
    seedLength: useDf ? undefined : seedLength,
    seed: (entropy, nonce, extra) => update(useDf ? derive(concatBytes([entropy, nonce, extra])) : xor(entropy, extra)),
    generate(length, additional) {
      const input = useDf && additional.length ? derive(additional) : additional;
      if (input.length) update(input);
      const output = keystream(length);
      update(input);
      return output;
    },
  };
}
