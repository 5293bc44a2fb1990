import type { ServiceDefinition } from '../../../src/spi/services.js';
import { gcmSivSpi } from '../aead/gcm-siv.js';
import { gmacSpi } from '../macs/one-time.js';
import { service } from '../service.js';
import { blockCipherServices, transformationService, wideModeServices } from './block-services.js';
import { blockCipherSpi } from './block-spi.js';
import type { BlockCipher } from './primitives.js';

/** What every provider's AES has in common. */
export const AES: Omit<BlockCipher, 'withKey'> = {
  name: 'AES',
  blockSize: 16,
  keySizes: [16, 24, 32],
  defaultKeySize: 16,
  keyAlgorithms: ['AES', 'Rijndael'],
};

/** The rows that take one key size alone, such as `AES_256/GCM/NoPadding`. */
function fixedSizeServices(aes: BlockCipher, size: number): ServiceDefinition[] {
  const cipher: BlockCipher = { ...AES, keySizes: [size], withKey: (key) => aes.withKey(key), ghash: aes.ghash };
  const prefix = `AES_${8 * size}`;
  return [
    // As in Java, a mode and padding after the row's OID replace its own.
    ...['ECB', 'CBC', 'CFB', 'OFB'].map((mode) =>
      service('Cipher', `${prefix}/${mode}/NoPadding`, (variant) =>
        blockCipherSpi(cipher, { mode: variant.mode ?? mode, padding: variant.padding ?? 'NOPADDING' }),
      ),
    ),
    ...wideModeServices(cipher, prefix),
  ];
}

/** Every row that is built on AES. */
export function aesServices(aes: BlockCipher): ServiceDefinition[] {
  return [
    ...blockCipherServices(aes),
    ...aes.keySizes.flatMap((size) => fixedSizeServices(aes, size)),
    transformationService('AES/GCM-SIV/NoPadding', () => gcmSivSpi(aes)),
    service('Mac', 'AESGMAC', () => gmacSpi(aes), { aliases: ['AES-GMAC'] }),
  ];
}
