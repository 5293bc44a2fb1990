import type { ServiceDefinition } from '../../src/spi/services.js';
import { bigintModPow } from '../common/numbers/mod-pow.js';
import { pkcs1Services } from '../common/rsa/pkcs1-signature.js';
import { modPowRsa } from '../common/rsa/primitive.js';
import { keyServices } from '../pkix/keys/factory-services.js';
import { RSA } from '../pkix/keys/rsa.js';
import { md2 } from './md2.js';

/** Legacy's public-key rows: MD2withRSA, and the factory for its keys. */
export function publicKeyServices(): ServiceDefinition[] {
  return [...keyServices([RSA]), ...pkcs1Services(modPowRsa(bigintModPow), () => md2, ['MD2'])];
}
