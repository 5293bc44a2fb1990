import type { ServiceDefinition } from '../../../src/spi/services.js';
import { findHash } from '../../common/find-hash.js';
import type { ModPow } from '../../common/primitives.js';
import { generateRsa } from '../../common/rsa/generate.js';
import { pkcs1Services, RSA_DIGESTS, rawPkcs1Signature } from '../../common/rsa/pkcs1-signature.js';
import { modPowRsa } from '../../common/rsa/primitive.js';
import { service } from '../../common/service.js';
import type { HashSource } from '../../common/signatures/over-digest.js';
import { keyServices } from './factory-services.js';
import { RSA, RSASSA_PSS } from './rsa.js';
import { rsaGeneratorServices } from './rsa-generator.js';

/** Every RSA, DSA and Diffie-Hellman row, over one modular exponentiation. */
export function modPowServices(modPow: ModPow, hashOf: HashSource = findHash): ServiceDefinition[] {
  const rsa = modPowRsa(modPow);
  return [
    ...keyServices([RSA, RSASSA_PSS]),
    ...rsaGeneratorServices({ generate: (bits, e, random) => generateRsa(bits, e, random, modPow) }),
    ...pkcs1Services(rsa, hashOf, RSA_DIGESTS),
    service('Signature', 'NONEwithRSA', () => rawPkcs1Signature(rsa)),
  ];
}
