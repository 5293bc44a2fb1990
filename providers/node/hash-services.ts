import crypto from 'node:crypto';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { digestServices } from '../common/digest-services.js';
import { shakeServices } from '../common/kdf/kdf-services.js';
import { scryptMemory, scryptService } from '../common/kdf/memory-hard.js';
import { platformRandomServices } from '../common/random/platform.js';
import { inPieces } from './buffers.js';
import { nodeHashes, streamOf } from './hashes.js';
import { nativeSteps } from './native-steps.js';
import { ifSupported } from './support.js';

const fillRandom = (bytes: Uint8Array): void => inPieces(bytes, crypto.randomFillSync);

function shake(strength: number): ServiceDefinition[] {
  const create = (outputLength: number): crypto.Hash => crypto.createHash(`shake${strength}`, { outputLength });
  if (!ifSupported(() => create(1))) return [];
  return shakeServices(strength, (outputLength) => streamOf(create(outputLength), { outputLength }));
}

function scrypt(): ServiceDefinition {
  return scryptService((password, salt, cost, length) => {
    const options = { ...cost, maxmem: scryptMemory(cost) };
    return nativeSteps(
      () => crypto.scryptSync(password, salt, length, options),
      (done) => crypto.scrypt(password, salt, length, options, done),
    );
  }, true);
}

/** Node's digests, MACs, key derivations and random generators. */
export function hashServices(): ServiceDefinition[] {
  return [
    ...platformRandomServices(fillRandom),
    ...[...nodeHashes().values()].flatMap(digestServices),
    ...[128, 256].flatMap(shake),
    ...(typeof crypto.scrypt === 'function' ? [scrypt()] : []),
  ];
}
