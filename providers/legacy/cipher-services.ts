import type { ServiceDefinition } from '../../src/spi/services.js';
import { desServices } from '../common/cipher/des-services.js';
import { des } from './des.js';

/** `Legacy`'s symmetric ciphers. */
export function cipherServices(): ServiceDefinition[] {
  return desServices(des);
}
