// KW and KWP (SP 800-38F), over any cipher with 16-byte blocks. As in Java, a failed check is an IllegalBlockSize.
import { concatBytes, equalBytes } from '../../../src/bytes.js';
import { IllegalBlockSizeException } from '../../../src/exceptions.js';
import { IvParameterSpec } from '../../../src/specs/iv.js';
import type { CipherSpi } from '../../../src/spi/cipher.js';
import type { RandomSource } from '../../../src/spi/request.js';
import { blockKeyOf, ivOf } from '../cipher/inputs.js';
import type { BlockCipher, BlockKey } from '../cipher/primitives.js';
import { readWord, writeWord } from './blocks.js';
import { pkcs5 } from './paddings.js';

const HALF = 8;

/** How a message becomes the semiblocks that W takes, and comes back. */
export interface WrapFormat {
  readonly mode: string;
  /** The default integrity check value. */
  readonly icv: readonly number[];
  /** The least length of a wrapped message. */
  readonly shortest: number;
  wrappedLength(length: number): number;
  format(icv: Uint8Array, input: Uint8Array, random: RandomSource): Uint8Array;
  /** The message's length, or -1 if the check fails. */
  check(icv: Uint8Array, data: Uint8Array): number;
}

/** Section 6.2. */
export const KW: WrapFormat = {
  mode: 'KW',
  icv: [0xa6, 0xa6, 0xa6, 0xa6, 0xa6, 0xa6, 0xa6, 0xa6],
  shortest: 3 * HALF,
  wrappedLength: (length) => length + HALF,
  format(icv, input) {
    if (input.length >= 2 * HALF && input.length % HALF === 0) return concatBytes([icv, input]);
    throw new IllegalBlockSizeException(
      `KW needs a multiple of 8 bytes, and at least 16, got ${input.length}. KWP takes any length.`,
    );
  },
  check: (icv, data) => (equalBytes(icv, data.subarray(0, HALF)) ? data.length - HALF : -1),
};

/** KW over a message that is padded as JDK 17 pads it: to 16 bytes. A padding to 8 is read too. */
export const KW_PKCS5: WrapFormat = {
  ...KW,
  wrappedLength: (length) => length - (length % 16) + 16 + HALF,
  format(icv, input, random) {
    const padded = pkcs5.pad(input, 16 - (input.length % 16), random);
    const data = KW.format(icv, padded, random);
    padded.fill(0);
    return data;
  },
  check: (icv, data) => (KW.check(icv, data) < 0 ? -1 : data.length - HALF - pkcs5.measure(data, 16)),
};

/** Section 6.3. */
export const KWP: WrapFormat = {
  mode: 'KWP',
  icv: [0xa6, 0x59, 0x59, 0xa6],
  shortest: 2 * HALF,
  wrappedLength: (length) => Math.ceil(length / HALF) * HALF + HALF,
  format(icv, input) {
    if (input.length === 0) throw new IllegalBlockSizeException('KWP needs at least one byte.');
    const data = new Uint8Array(KWP.wrappedLength(input.length));
    data.set(icv);
    writeWord(data, 4, input.length);
    data.set(input, HALF);
    return data;
  },
  check(icv, data) {
    const zeros = (data.length - HALF - readWord(data, 4)) | 0;
    let wrong = (readWord(data, 0) ^ readWord(icv, 0)) | (zeros >>> 3);
    for (let i = 0; i < HALF; i++) wrong |= ((i - zeros) >> 31) & data[data.length - 1 - i];
    return wrong ? -1 : data.length - HALF - zeros;
  },
};

/** Section 6.1: W or its inverse, in place. KWP's two semiblocks are one plain block. */
function permute(key: BlockKey, encrypt: boolean, data: Uint8Array): Uint8Array {
  const count = data.length / HALF - 1;
  const steps = count === 1 ? 1 : 6 * count;
  const block = new Uint8Array(16);
  for (let i = 0; i < HALF; i++) block[i] = data[i];
  for (let done = 0; done < steps; done++) {
    const step = encrypt ? done : steps - 1 - done;
    const at = HALF + HALF * (step % count);
    for (let i = 0; i < HALF; i++) block[HALF + i] = data[at + i];
    if (encrypt) key.encrypt(block);
    if (count > 1) writeWord(block, 4, readWord(block, 4) ^ (step + 1));
    if (!encrypt) key.decrypt(block);
    for (let i = 0; i < HALF; i++) data[at + i] = block[HALF + i];
  }
  for (let i = 0; i < HALF; i++) data[i] = block[i];
  block.fill(0);
  return data;
}

function unwrap(key: BlockKey, { mode, shortest, check }: WrapFormat, icv: Uint8Array, input: Uint8Array): Uint8Array {
  if (input.length < shortest || input.length % HALF) {
    throw new IllegalBlockSizeException(
      `${mode} ciphertext is a multiple of 8 bytes, and at least ${shortest}, got ${input.length}.`,
    );
  }
  const data = permute(key, false, input.slice());
  try {
    const length = check(icv, data);
    if (length >= 0) return data.slice(HALF, HALF + length);
    throw new IllegalBlockSizeException(`${mode}'s integrity check failed: the key is wrong, or the data was changed.`);
  } finally {
    data.fill(0);
  }
}

/** A block cipher in a key wrap mode. An IvParameterSpec replaces the integrity check value. */
export function keyWrapSpi(cipher: BlockCipher, format: WrapFormat): CipherSpi {
  const name = `${cipher.name}/${format.mode}`;
  return {
    blockSize: 16,
    init(request) {
      const { encrypt, random } = request;
      const key = blockKeyOf(cipher, request.key);
      if (!key) return undefined;
      const iv = request.params ? ivOf(name, request, format.icv.length) : Uint8Array.from(format.icv);
      return {
        iv,
        params: new IvParameterSpec(iv),
        paramsAlgorithm: cipher.name,
        outputSize: (length) => (encrypt ? format.wrappedLength(length) : Math.max(0, length - HALF)),
        begin: () => ({
          final: (input) =>
            encrypt ? permute(key, true, format.format(iv, input, random)) : unwrap(key, format, iv, input),
        }),
      };
    },
  };
}
