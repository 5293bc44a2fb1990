import type { ServiceDefinition } from '../../src/spi/services.js';
import { digestServices } from '../common/digest-services.js';
import { platformRandomServices } from '../common/random/platform.js';
import { nobleHashes } from './hashes.js';

/** Noble's digests, MACs, key derivations and random generators. */
export function hashServices(): ServiceDefinition[] {
  return [...platformRandomServices(), ...[...nobleHashes().values()].flatMap(digestServices)];
}
