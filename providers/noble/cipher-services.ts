import type { ServiceDefinition } from '../../src/spi/services.js';
import { aesServices } from '../common/cipher/aes-services.js';
import { nobleAes } from './aes.js';

/** `Noble`'s symmetric ciphers. */
export function cipherServices(): ServiceDefinition[] {
  return aesServices(nobleAes);
}
