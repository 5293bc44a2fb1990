import type { ServiceDefinition } from '../../src/spi/services.js';
import { modPowServices } from '../pkix/keys/modpow-services.js';
import { wasmModPow } from './mod-pow.js';

/** RSA, DSA and Diffie-Hellman, with their generators. */
export function publicKeyServices(): ServiceDefinition[] {
  return modPowServices(wasmModPow);
}
