import type { ServiceDefinition } from '../../src/spi/services.js';
import { digestServices } from '../common/digest-services.js';
import sha256 from './generated/sha256.js';
import type { HashVariant } from './hash/core.js';
import { kernelHash } from './hash/kernel-hash.js';

const VARIANTS: readonly HashVariant[] = [
  { name: 'SHA-224', image: sha256, digestLength: 28, blockLength: 64, padding: 'big-endian' },
  { name: 'SHA-256', image: sha256, digestLength: 32, blockLength: 64, padding: 'big-endian' },
];

/** The digests, and the MACs and derivations over them. */
export function hashServices(): ServiceDefinition[] {
  return VARIANTS.flatMap((variant) => digestServices(kernelHash(variant)));
}
