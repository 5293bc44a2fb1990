import type { ServiceDefinition } from '../../src/spi/services.js';
import { ecdsaServices } from '../common/ec/ecdsa.js';
import { findHash } from '../common/find-hash.js';
import { bigintModPow } from '../common/numbers/mod-pow.js';
import { type HashSource, SIGNATURE_DIGESTS } from '../common/signatures/over-digest.js';
import { EC } from '../pkix/keys/ec.js';
import { planEc } from '../pkix/keys/ec-generator.js';
import { keyServices } from '../pkix/keys/factory-services.js';
import { generatorServices } from '../pkix/keys/generators.js';
import { modPowServices } from '../pkix/keys/modpow-services.js';
import { nobleEcdsa } from './ecdsa.js';
import { nobleHash } from './hashes.js';

const hashOf: HashSource = (name) => findHash(name, nobleHash(name));

/** Noble's public-key rows. */
export function publicKeyServices(): ServiceDefinition[] {
  return [
    ...modPowServices(bigintModPow, hashOf),
    ...keyServices([EC]),
    ...generatorServices(EC, planEc),
    ...ecdsaServices(nobleEcdsa(hashOf), ['NONE', ...SIGNATURE_DIGESTS]),
  ];
}
