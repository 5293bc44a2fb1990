import { EMPTY } from '../../../src/bytes.js';
import { NoSuchPaddingException } from '../../../src/exceptions.js';
import { IvParameterSpec } from '../../../src/specs/iv.js';
import type { CipherSpi, CipherVariant } from '../../../src/spi/cipher.js';
import { modeNamed, paddingNamed } from '../modes/catalogue.js';
import { refuseParams } from '../parameter-checks.js';
import { type BlockLayout, BlockMessage } from './block-message.js';
import { blockKeyOf, ivOf } from './inputs.js';
import type { BlockCipher } from './primitives.js';

/** Why ECB is a weak use. */
export const ECB_WEAKNESS = 'ECB shows which blocks of the plaintext are equal';

/** A block cipher in one unauthenticated mode and padding. As in Java, the defaults are ECB and PKCS5Padding. */
export function blockCipherSpi(cipher: BlockCipher, variant: CipherVariant): CipherSpi {
  const { mode: modeName = 'ECB', padding: paddingName = 'PKCS5PADDING' } = variant;
  const { blockSize } = cipher;
  const name = `${cipher.name}/${modeName}`;
  const mode = modeNamed(modeName, blockSize);
  const padding = paddingNamed(paddingName);
  if (padding && 'message' in mode) throw new NoSuchPaddingException(`${modeName} takes only NoPadding.`);
  const { unit, stream = false } = mode;
  const hasIv = modeName !== 'ECB';
  // The JDK pads CFBn and OFBn to a whole block. Bouncy Castle, whose spelling PKCS7Padding is, pads to n bits.
  const padTo = paddingName === 'PKCS7PADDING' ? unit : blockSize;

  return {
    blockSize,
    init(request) {
      const { encrypt } = request;
      if (!hasIv) refuseParams(request, name);
      const key = blockKeyOf(cipher, request.key);
      if (!key) return undefined;
      const iv = hasIv ? ivOf(name, request, blockSize) : EMPTY;
      let current: BlockMessage | undefined;
      return {
        iv: hasIv ? iv : undefined,
        params: hasIv ? (request.params ?? new IvParameterSpec(iv)) : undefined,
        paramsAlgorithm: cipher.name,
        unit,
        holdBack: padding && !encrypt ? padTo : mode.holdBack,
        nonceReuse: stream ? 'weak' : undefined,
        weakness: hasIv ? undefined : ECB_WEAKNESS,
        outputSize: (length) =>
          padding && encrypt ? length + padTo - (((current?.phase ?? 0) + length) % padTo) : length,
        begin() {
          if ('message' in mode) return mode.message(key, encrypt, iv);
          const seek: BlockLayout['seek'] = mode.seekable ? (from) => mode.transform(key, false, from) : undefined;
          const layout = { name, blockSize: padTo, unit, stream, padding, request, seek };
          current = new BlockMessage(mode.transform(key, encrypt, iv), layout);
          return current;
        },
      };
    },
  };
}
