import type { ServiceDefinition } from '../../src/spi/services.js';
import { ecdhAgreement } from '../common/ec/ecdh.js';
import { ecdsaServices } from '../common/ec/ecdsa.js';
import { eddsaServices } from '../common/edwards/eddsa.js';
import { xdhServices } from '../common/edwards/xdh.js';
import { findHash } from '../common/find-hash.js';
import { bigintModPow } from '../common/numbers/mod-pow.js';
import { service } from '../common/service.js';
import { type HashSource, SIGNATURE_DIGESTS } from '../common/signatures/over-digest.js';
import { dhKemService } from '../pkix/keys/dhkem.js';
import { EC } from '../pkix/keys/ec.js';
import { planEc } from '../pkix/keys/ec-generator.js';
import { EDDSA, XDH } from '../pkix/keys/edwards.js';
import { keyServices } from '../pkix/keys/factory-services.js';
import { generatorServices } from '../pkix/keys/generators.js';
import { ML_DSA, ML_KEM } from '../pkix/keys/lattice.js';
import { mlDsaServices, mlKemServices } from '../pkix/keys/lattice-services.js';
import { modPowServices } from '../pkix/keys/modpow-services.js';
import { planEdwards, planMontgomery } from '../pkix/keys/seed-generators.js';
import { nobleEcdh, nobleXdh } from './agreements.js';
import { nobleEcdsa } from './ecdsa.js';
import { nobleEddsa } from './eddsa.js';
import { nobleHash } from './hashes.js';
import { nobleMlDsa, nobleMlKem } from './lattice.js';

const hashOf: HashSource = (name) => findHash(name, nobleHash(name));

/** Noble's public-key rows. */
export function publicKeyServices(): ServiceDefinition[] {
  const curveRows = [
    ...generatorServices(EC, planEc),
    ...generatorServices(EDDSA, planEdwards),
    ...generatorServices(XDH, planMontgomery),
    ...ecdsaServices(nobleEcdsa(hashOf), ['NONE', ...SIGNATURE_DIGESTS]),
    ...eddsaServices(nobleEddsa),
    service('KeyAgreement', 'ECDH', () => ecdhAgreement(nobleEcdh)),
    ...xdhServices(nobleXdh),
  ];
  return [
    ...modPowServices(bigintModPow, hashOf),
    ...keyServices([EC, EDDSA, XDH, ML_KEM, ML_DSA]),
    ...curveRows,
    dhKemService(curveRows, hashOf),
    ...mlKemServices(nobleMlKem),
    ...mlDsaServices(nobleMlDsa),
  ];
}
