import { DESedeKeySpec, DESKeySpec } from '../../../src/specs/des.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { desEdeWrapSpi } from '../modes/desede-wrap.js';
import { service } from '../service.js';
import { customBlockServices } from './block-services.js';
import { DES_KEYS, DESEDE_KEYS, desKeyFactory } from './des-keys.js';
import { requireVariant } from './inputs.js';
import type { BlockCipher } from './primitives.js';

/** What every provider's DES has in common. */
export const DES: Omit<BlockCipher, 'withKey'> = { name: 'DES', blockSize: 8, keySizes: [8], keyAlgorithms: ['DES'] };

/** What every provider's DESede has in common. A 16-byte key stands for K1, K2, K1, as in Bouncy Castle. */
export const DESEDE: Omit<BlockCipher, 'withKey'> = {
  name: 'DESede',
  blockSize: 8,
  keySizes: [16, 24],
  keyAlgorithms: ['DESede', 'TripleDES'],
};

/** Every row that is built on DES. */
export function desServices(des: BlockCipher): ServiceDefinition[] {
  return [
    ...customBlockServices(des, { keys: DES_KEYS }),
    service('SecretKeyFactory', DES.name, () => desKeyFactory(DES, DESKeySpec)),
  ];
}

/** Every row that is built on DESede. */
export function desEdeServices(desEde: BlockCipher): ServiceDefinition[] {
  return [
    ...customBlockServices(desEde, { keys: DESEDE_KEYS }),
    service('SecretKeyFactory', DESEDE.name, () => desKeyFactory(DESEDE, DESedeKeySpec)),
    service(
      'Cipher',
      'DESedeWrap',
      (variant) => {
        requireVariant('DESedeWrap', variant, 'CBC');
        return desEdeWrapSpi(desEde);
      },
      { attributes: { SupportedModes: 'CBC', SupportedPaddings: 'NoPadding' } },
    ),
  ];
}
