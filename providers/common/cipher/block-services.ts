import { IllegalArgumentException } from '../../../src/exceptions.js';
import type { AlgorithmParametersSpi } from '../../../src/spi/algorithms.js';
import type { CipherSpi, CipherVariant } from '../../../src/spi/cipher.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { CCM_TAG_LENGTHS, ccmSpi } from '../aead/ccm.js';
import { GCM_TAG_LENGTHS, gcmSpi } from '../aead/gcm.js';
import { cmacSpi } from '../macs/cmac.js';
import { modeAttributes } from '../modes/catalogue.js';
import { KW, KW_PKCS5, KWP, keyWrapSpi } from '../modes/key-wrap.js';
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
  // Bouncy Castle's short names.
  const short = (name: string): string[] => (prefix === 'AES' ? [name] : []);
  return [
    transformationService(`${prefix}/GCM/NoPadding`, () => gcmSpi(cipher)),
    transformationService(`${prefix}/CCM/NoPadding`, () => ccmSpi(cipher), short('CCM')),
    transformationService(`${prefix}/KW/NoPadding`, () => keyWrapSpi(cipher, KW), short('AESKW')),
    transformationService(`${prefix}/KW/PKCS5Padding`, () => keyWrapSpi(cipher, KW_PKCS5)),
    transformationService(`${prefix}/KWP/NoPadding`, () => keyWrapSpi(cipher, KWP), short('AESKWP')),
  ];
}

/** Where a cipher's rows differ from the usual ones. */
export interface Customs {
  readonly spi?: (variant: CipherVariant) => CipherSpi;
  readonly keys?: KeyRecipe;
  readonly parameters?: AlgorithmParametersSpi;
}

/** As `blockCipherServices`, for a cipher with customs of its own. */
export function customBlockServices(cipher: BlockCipher, { spi, keys, parameters }: Customs): ServiceDefinition[] {
  const { name, blockSize } = cipher;
  const wide = blockSize === 16;
  const rows = [
    service('Cipher', name, spi ?? ((variant) => blockCipherSpi(cipher, variant)), {
      attributes: modeAttributes(blockSize),
    }),
    service('KeyGenerator', name, () => keyGenerator(name, keys ?? recipeOf(cipher))),
    service('AlgorithmParameters', name, () => parameters ?? ivParameters(name, blockSize, wide ? [4, 8] : [])),
  ];
  // RC2's effective size has no place in a MAC's parameters.
  if (!spi) rows.push(service('Mac', `${name}CMAC`, () => cmacSpi(cipher)));
  if (!wide) return rows;
  return [
    ...rows,
    ...wideModeServices(cipher, name),
    service('AlgorithmParameters', 'GCM', () => nonceAndTagParameters('GCM', GCM_TAG_LENGTHS)),
    service('AlgorithmParameters', 'CCM', () => nonceAndTagParameters('CCM', CCM_TAG_LENGTHS)),
  ];
}

/**
 * A provider's rows for a raw block cipher: a Cipher in ECB, CBC, PCBC, CFB, OFB, CTR and CTS with every padding, a
 * KeyGenerator, AlgorithmParameters and the Mac `<name>CMAC`. With 16-byte blocks it also gets GCM, CCM, KW and KWP.
 */
export function blockCipherServices(cipher: BlockCipher): ServiceDefinition[] {
  if (cipher.blockSize !== 8 && cipher.blockSize !== 16) {
    throw new IllegalArgumentException(`A block cipher's blockSize is 8 or 16 bytes, got ${cipher.blockSize}.`);
  }
  return customBlockServices(cipher, {});
}
