import { shake128, shake256 } from '@noble/hashes/sha3.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { digestServices } from '../common/digest-services.js';
import { shakeServices } from '../common/kdf/kdf-services.js';
import { partsOf } from '../common/parts.js';
import { pbes2Services } from '../common/pbe/pbes2-services.js';
import { recipeServices } from '../common/pbe/recipe-services.js';
import { drbg } from '../common/random/drbg.js';
import { platformRandomServices, refuseSettings } from '../common/random/platform.js';
import { sha1Prng } from '../common/random/sha1prng.js';
import { service } from '../common/service.js';
import { cipherServices } from './cipher-services.js';
import { nobleHash, nobleHashes, streamOf } from './hashes.js';
import { memoryHardServices } from './memory-hard.js';

/** Noble's digests, MACs, key derivations, password-based AES and random generators. */
export function hashServices(): ServiceDefinition[] {
  const parts = partsOf(nobleHash, cipherServices);
  return [
    ...platformRandomServices(),
    service('SecureRandom', 'DRBG', (params) => drbg(parts, params)),
    service('SecureRandom', 'SHA1PRNG', (params) => {
      refuseSettings('SHA1PRNG', params);
      return sha1Prng(parts.hash('SHA-1'));
    }),
    ...[...nobleHashes().values()].flatMap(digestServices),
    ...shakeServices(128, (dkLen) => streamOf(shake128.create({ dkLen }))),
    ...shakeServices(256, (dkLen) => streamOf(shake256.create({ dkLen }))),
    ...memoryHardServices(),
    ...pbes2Services(parts),
    ...recipeServices(parts, ['AES']),
  ];
}
