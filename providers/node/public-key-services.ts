import { getCurves } from 'node:crypto';
import type { ServiceDefinition } from '../../src/spi/services.js';
import type { NamedCurve } from '../common/ec/curves.js';
import { ecdsaServices } from '../common/ec/ecdsa.js';
import type { EcKey } from '../common/ec/keys.js';
import { findHash } from '../common/find-hash.js';
import { perKey } from '../common/key-reader.js';
import { pkcs1Services, RSA_DIGESTS, rawPkcs1Signature } from '../common/rsa/pkcs1-signature.js';
import { service } from '../common/service.js';
import { type HashSource, SIGNATURE_DIGESTS } from '../common/signatures/over-digest.js';
import { EC } from '../pkix/keys/ec.js';
import { planEc, requestedCurve } from '../pkix/keys/ec-generator.js';
import { keyServices } from '../pkix/keys/factory-services.js';
import { generatorServices } from '../pkix/keys/generators.js';
import { rsaGeneratorServices } from '../pkix/keys/rsa-generator.js';
import { nodeHash } from './hashes.js';
import { nodePublicKeyOf } from './key-objects.js';
import { nodeRsa, nodeRsaSearch, withAsyncSigning } from './rsa.js';
import { nodePairBackend } from './signatures.js';

const hashOf: HashSource = (name) => findHash(name, nodeHash(name));

const availableDigests = (digests: readonly string[]): string[] => digests.filter(nodeHash);

const hasCurve = /* @__PURE__ */ perKey(({ name, aliases }: NamedCurve) =>
  getCurves().some((each) => each === name || aliases.includes(each)),
);

/** Node's public-key rows. */
export function publicKeyServices(): ServiceDefinition[] {
  return [
    ...keyServices(),
    ...rsaGeneratorServices(nodeRsaSearch),
    ...pkcs1Services(nodeRsa, hashOf, availableDigests(RSA_DIGESTS), withAsyncSigning),
    service('Signature', 'NONEwithRSA', () => rawPkcs1Signature(nodeRsa)),
    ...generatorServices(
      EC,
      (request) => (hasCurve(requestedCurve(request)) ? { ...planEc(request), native: true } : undefined),
      nodePublicKeyOf,
    ),
    ...ecdsaServices(
      nodePairBackend(({ curve }: EcKey) => hasCurve(curve)),
      availableDigests(SIGNATURE_DIGESTS),
    ),
  ];
}
