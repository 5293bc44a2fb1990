import type { ServiceDefinition } from '../../../src/spi/services.js';
import { servicesWithRecipe } from './block-services.js';
import { randomBytes } from './inputs.js';
import type { KeyRecipe } from './key-generator.js';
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

/** A DESede key as its three parts. */
export function threeKeys(key: Uint8Array): Uint8Array {
  return Uint8Array.from({ length: 24 }, (_, i) => key[i % key.length]);
}

/** Gives each byte odd parity through its lowest bit, in place (FIPS 46-3). */
export function setParity(key: Uint8Array): Uint8Array {
  key.forEach((byte, i) => {
    let fold = byte ^ (byte >> 4);
    fold ^= fold >> 2;
    key[i] ^= ~(fold ^ (fold >> 1)) & 1;
  });
  return key;
}

const DES_KEYS: KeyRecipe = { defaultBits: 56, bits: [56], draw: (_, random) => setParity(randomBytes(random, 8)) };

const DESEDE_KEYS: KeyRecipe = {
  defaultBits: 168,
  bits: [112, 168],
  draw: (bits, random) => threeKeys(setParity(randomBytes(random, bits / 7))),
};

/** Every row that is built on DES. */
export function desServices(des: BlockCipher): ServiceDefinition[] {
  return servicesWithRecipe(des, () => DES_KEYS);
}

/** Every row that is built on DESede. */
export function desEdeServices(desEde: BlockCipher): ServiceDefinition[] {
  return servicesWithRecipe(desEde, () => DESEDE_KEYS);
}
