// The Triple-DES key wrap (RFC 3217 3). As in Java, it takes any key of whole blocks and leaves its parity alone.
import { sha1 } from '@noble/hashes/legacy.js';
import { concatBytes, equalBytes } from '../../../src/bytes.js';
import {
  IllegalBlockSizeException,
  InvalidKeyException,
  UnsupportedOperationException,
} from '../../../src/exceptions.js';
import { IvParameterSpec } from '../../../src/specs/iv.js';
import type { CipherSession, CipherSpi } from '../../../src/spi/cipher.js';
import { fromHex } from '../../../src/text.js';
import { blockKeyOf, ivOf } from '../cipher/inputs.js';
import type { BlockCipher, BlockKey } from '../cipher/primitives.js';
import { refuseParams } from '../parameter-checks.js';
import { apply } from './blocks.js';
import { cbc } from './chaining.js';

const NAME = 'DESedeWrap';
const OUTER_IV = '4adda22c79e82105';

const checksum = (encoded: Uint8Array): Uint8Array => sha1(encoded).subarray(0, 8);

function wrap(key: BlockKey, iv: Uint8Array, input: Uint8Array): Uint8Array {
  if (input.length % 8) {
    throw new IllegalBlockSizeException(`${NAME} needs a multiple of 8 bytes, got ${input.length}.`);
  }
  const checked = concatBytes([input, checksum(input)]);
  const inner = concatBytes([iv, apply(cbc(key, true, iv), checked)]);
  checked.fill(0);
  return apply(cbc(key, true, fromHex(OUTER_IV)), inner.reverse());
}

function unwrap(key: BlockKey, input: Uint8Array): Uint8Array {
  if (input.length < 24 || input.length % 8) {
    throw new IllegalBlockSizeException(`${NAME} gives a multiple of 8 bytes, and at least 24, got ${input.length}.`);
  }
  const inner = apply(cbc(key, false, fromHex(OUTER_IV)), input).reverse();
  const checked = apply(cbc(key, false, inner.subarray(0, 8)), inner.subarray(8));
  const encoded = checked.subarray(0, -8);
  try {
    if (equalBytes(checksum(encoded), checked.subarray(-8))) return encoded.slice();
    throw new IllegalBlockSizeException(
      `${NAME}'s checksum does not match: the key is wrong, or the data was changed.`,
    );
  } finally {
    checked.fill(0);
  }
}

/** DESedeWrap, which only wraps and unwraps. The IV travels inside the wrapped key. */
export function desEdeWrapSpi(desEde: BlockCipher): CipherSpi {
  return {
    blockSize: 8,
    init(request): CipherSession | undefined {
      if (!request.wrap) throw new UnsupportedOperationException(`${NAME} has only WRAP_MODE and UNWRAP_MODE.`);
      const key = blockKeyOf(desEde, request.key);
      if (!key) return undefined;
      if (!request.encrypt) {
        refuseParams(request, `To unwrap, ${NAME}`);
        return {
          outputSize: (length) => Math.max(0, length - 16),
          begin: () => ({ final: (input) => unwrap(key, input) }),
        };
      }
      // Here alone, Java blames the key for an IV of the wrong length.
      if (request.params instanceof IvParameterSpec && request.params.getIV().length !== 8) {
        throw new InvalidKeyException(`${NAME} needs an IV of 8 bytes, got ${request.params.getIV().length}.`);
      }
      const iv = ivOf(NAME, request, 8);
      return {
        iv,
        params: new IvParameterSpec(iv),
        paramsAlgorithm: desEde.name,
        outputSize: (length) => length + 16,
        begin: () => ({ final: (input) => wrap(key, iv, input) }),
      };
    },
  };
}
