import { IllegalArgumentException } from '../../../src/exceptions.js';
import type { CipherSpi } from '../../../src/spi/cipher.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { GCM_TAG_LENGTHS, gcmSpi } from '../aead/gcm.js';
import { modeAttributes } from '../modes/catalogue.js';
import { service } from '../service.js';
import { blockCipherSpi } from './block-spi.js';
import { requireVariant } from './inputs.js';
import { type KeyRecipe, keyGenerator, recipeOf } from './key-generator.js';
import { ivParameters, nonceAndTagParameters } from './parameters.js';
import type { BlockCipher } from './primitives.js';

/** The row of a whole transformation, given as `algorithm/mode/padding`. */
export function transformationService(name: string, create: () => CipherSpi, aliases?: string[]): ServiceDefinition {
  const [, mode, padding] = name.split('/');
  return service(
    'Cipher',
    name,
    (variant) => {
      requireVariant(name, variant, mode, padding);
      return create();
    },
    { aliases },
  );
}

/** The rows of the modes that need 16-byte blocks, under the name `prefix`. */
export function wideModeServices(cipher: BlockCipher, prefix: string): ServiceDefinition[] {
  return [transformationService(`${prefix}/GCM/NoPadding`, () => gcmSpi(cipher))];
}

/** As `blockCipherServices`, for a cipher whose KeyGenerator has rules of its own. */
export function servicesWithRecipe(cipher: BlockCipher, recipe: () => KeyRecipe): ServiceDefinition[] {
  const { name, blockSize } = cipher;
  const wide = blockSize === 16;
  const rows = [
    service('Cipher', name, (variant) => blockCipherSpi(cipher, variant), { attributes: modeAttributes(blockSize) }),
    service('KeyGenerator', name, () => keyGenerator(name, recipe())),
    service('AlgorithmParameters', name, () => ivParameters(name, blockSize, wide ? [4, 8] : [])),
  ];
  if (!wide) return rows;
  return [
    ...rows,
    ...wideModeServices(cipher, name),
    service('AlgorithmParameters', 'GCM', () => nonceAndTagParameters('GCM', GCM_TAG_LENGTHS)),
  ];
}

/**
 * A provider's rows for a raw block cipher: a Cipher in ECB, CBC, PCBC, CFB, OFB, CTR and CTS with every padding, a
 * KeyGenerator and AlgorithmParameters. With 16-byte blocks it also gets GCM.
 */
export function blockCipherServices(cipher: BlockCipher): ServiceDefinition[] {
  if (cipher.blockSize !== 8 && cipher.blockSize !== 16) {
    throw new IllegalArgumentException(`A block cipher's blockSize is 8 or 16 bytes, got ${cipher.blockSize}.`);
  }
  return servicesWithRecipe(cipher, () => recipeOf(cipher));
}
