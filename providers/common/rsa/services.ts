import type { SignatureSpi } from '../../../src/spi/algorithms.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { service } from '../service.js';
import type { HashSource } from '../signatures/over-digest.js';
import { rsaCipherService } from './cipher.js';
import { pkcs1Services, rawPkcs1Signature } from './pkcs1-signature.js';
import type { RsaPrimitive } from './primitive.js';
import { pssServices } from './pss.js';

/** Every RSA signature and the cipher, over raw RSA. `extend` is as in `pkcs1Services`. */
export function rsaServices(
  primitive: RsaPrimitive,
  hashOf: HashSource,
  digests: readonly string[],
  extend?: (spi: SignatureSpi, digest: string) => SignatureSpi,
): ServiceDefinition[] {
  return [
    ...pkcs1Services(primitive, hashOf, digests, extend),
    service('Signature', 'NONEwithRSA', () => rawPkcs1Signature(primitive)),
    ...pssServices(primitive, hashOf, digests),
    rsaCipherService(primitive, hashOf),
  ];
}
