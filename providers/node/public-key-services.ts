import type { ServiceDefinition } from '../../src/spi/services.js';
import { dhAgreement } from '../common/dh/agreement.js';
import type { DhKey } from '../common/dh/keys.js';
import type { DsaKey } from '../common/dsa/keys.js';
import { dsaServices } from '../common/dsa/signature.js';
import { ecdhAgreement } from '../common/ec/ecdh.js';
import { ecdsaServices } from '../common/ec/ecdsa.js';
import type { EcKey } from '../common/ec/keys.js';
import { eddsaServices } from '../common/edwards/eddsa.js';
import { xdhServices } from '../common/edwards/xdh.js';
import { findHash } from '../common/find-hash.js';
import { RSA_DIGESTS } from '../common/rsa/pkcs1-signature.js';
import { rsaServices } from '../common/rsa/services.js';
import { service } from '../common/service.js';
import { type HashSource, SIGNATURE_DIGESTS } from '../common/signatures/over-digest.js';
import type { PairVariant } from '../common/signatures/pair-services.js';
import { DH } from '../pkix/keys/dh.js';
import { dhKemService } from '../pkix/keys/dhkem.js';
import { EC } from '../pkix/keys/ec.js';
import { planEc, requestedCurve } from '../pkix/keys/ec-generator.js';
import { EDDSA, XDH } from '../pkix/keys/edwards.js';
import { keyServices } from '../pkix/keys/factory-services.js';
import { generatorServices, type Planner } from '../pkix/keys/generators.js';
import { groupGeneratorServices } from '../pkix/keys/group-generators.js';
import { makePublic } from '../pkix/keys/key-factory.js';
import { rsaGeneratorServices } from '../pkix/keys/rsa-generator.js';
import { planEdwards, planMontgomery, type SeedPlanner } from '../pkix/keys/seed-generators.js';
import { nodeAgreement } from './agreement.js';
import { nodeEddsa } from './eddsa.js';
import { nodeGroups } from './groups.js';
import { nodeHash } from './hashes.js';
import { nodePublicKeyOf } from './key-objects.js';
import { latticeServices } from './lattice.js';
import { hasCurve, hasDh, hasDsa, hasEcdsa, hasKeyType } from './probes.js';
import { nodeRsa, nodeRsaSearch, withAsyncSigning } from './rsa.js';
import { nodePairBackend } from './signatures.js';

const hashOf: HashSource = (name) => findHash(name, nodeHash(name));

// OpenSSL's own bounds. What lies outside them passes to the next provider.
const takesEcdh = ({ curve }: EcKey): boolean => hasCurve(curve);
const takesEcdsa = ({ curve }: EcKey, variant: PairVariant): boolean => hasCurve(curve) && hasEcdsa(curve, variant);
const inBounds = ({ bits }: DhKey | DsaKey): boolean => bits >= 512 && bits <= 10_000;
const takesDh = (key: DhKey): boolean => inBounds(key) && hasDh();
const takesDsa = (key: DsaKey, variant: PairVariant): boolean =>
  inBounds(key) && [160, 224, 256].includes(key.qBits) && hasDsa(variant);

const whereSupported =
  (planner: SeedPlanner): Planner =>
  (request, members) => {
    const plan = planner(request, members);
    return hasKeyType(plan.name) ? { ...plan, native: true } : undefined;
  };

/** Node's public-key rows. */
export function publicKeyServices(): ServiceDefinition[] {
  const digests = SIGNATURE_DIGESTS.filter(nodeHash);
  const curveRows = [
    ...generatorServices(
      EC,
      (request) => (hasCurve(requestedCurve(request)) ? { ...planEc(request), native: true } : undefined),
      nodePublicKeyOf,
    ),
    ...generatorServices(EDDSA, whereSupported(planEdwards), nodePublicKeyOf),
    ...generatorServices(XDH, whereSupported(planMontgomery), nodePublicKeyOf),
    ...ecdsaServices(nodePairBackend(takesEcdsa), digests),
    ...eddsaServices(nodeEddsa),
    service('KeyAgreement', 'ECDH', () => ecdhAgreement(nodeAgreement(takesEcdh))),
    ...xdhServices(nodeAgreement(() => true)),
  ];
  return [
    ...keyServices(),
    ...rsaGeneratorServices(nodeRsaSearch),
    ...rsaServices(nodeRsa, hashOf, RSA_DIGESTS.filter(nodeHash), withAsyncSigning),
    ...groupGeneratorServices(nodeGroups),
    ...dsaServices(
      nodePairBackend(takesDsa),
      hashOf,
      digests.filter((digest) => digest.startsWith('SHA')),
    ),
    service('KeyAgreement', 'DiffieHellman', () => dhAgreement(nodeAgreement(takesDh), (spec) => makePublic(DH, spec))),
    ...curveRows,
    dhKemService(curveRows, hashOf),
    ...latticeServices(),
  ];
}
