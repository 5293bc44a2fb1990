import type { ServiceDefinition } from '../../../src/spi/services.js';
import { dhAgreement, modPowDh } from '../../common/dh/agreement.js';
import { modPowDsa } from '../../common/dsa/arithmetic.js';
import { modPowGroupSearch } from '../../common/dsa/generate-group.js';
import { dsaServices } from '../../common/dsa/signature.js';
import { findHash } from '../../common/find-hash.js';
import type { ModPow } from '../../common/primitives.js';
import { generateRsa } from '../../common/rsa/generate.js';
import { RSA_DIGESTS } from '../../common/rsa/pkcs1-signature.js';
import { modPowRsa } from '../../common/rsa/primitive.js';
import { rsaServices } from '../../common/rsa/services.js';
import { service } from '../../common/service.js';
import { type HashSource, SIGNATURE_DIGESTS } from '../../common/signatures/over-digest.js';
import { DH, dhPublicOf } from './dh.js';
import { DSA, dsaPublicOf } from './dsa.js';
import { keyServices } from './factory-services.js';
import { groupGeneratorServices } from './group-generators.js';
import { makePublic } from './key-factory.js';
import { RSA, RSASSA_PSS } from './rsa.js';
import { rsaGeneratorServices } from './rsa-generator.js';

/** Every RSA, DSA and Diffie-Hellman row, over one modular exponentiation. */
export function modPowServices(modPow: ModPow, hashOf: HashSource = findHash): ServiceDefinition[] {
  return [
    ...keyServices([RSA, RSASSA_PSS, DSA, DH]),
    ...rsaGeneratorServices({ generate: (bits, e, random) => generateRsa(bits, e, random, modPow) }),
    ...rsaServices(modPowRsa(modPow), hashOf, RSA_DIGESTS),
    ...groupGeneratorServices({
      search: modPowGroupSearch(modPow),
      dsaPublicOf: (key) => dsaPublicOf(key, modPow),
      dhPublicOf: (key) => dhPublicOf(key, modPow),
    }),
    ...dsaServices(modPowDsa(modPow, hashOf), hashOf, ['NONE', ...SIGNATURE_DIGESTS]),
    service('KeyAgreement', 'DiffieHellman', () => dhAgreement(modPowDh(modPow), (spec) => makePublic(DH, spec))),
  ];
}
