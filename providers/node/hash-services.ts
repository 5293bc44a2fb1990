import { randomFillSync } from 'node:crypto';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { digestServices } from '../common/digest-services.js';
import { platformRandomServices } from '../common/random/platform.js';
import { LARGEST_CALL, nodeHashes } from './hashes.js';

function fillRandom(bytes: Uint8Array): void {
  for (let i = 0; i < bytes.length; i += LARGEST_CALL)
    randomFillSync(bytes, i, Math.min(LARGEST_CALL, bytes.length - i));
}

/** Node's digests, MACs, key derivations and random generators. */
export function hashServices(): ServiceDefinition[] {
  return [...platformRandomServices(fillRandom), ...[...nodeHashes().values()].flatMap(digestServices)];
}
