import type { ServiceDefinition } from '../../src/spi/services.js';
import { aesServices } from '../common/cipher/aes-services.js';
import { chaCha20Services } from '../common/cipher/chacha20-services.js';
import { nobleAes } from './aes.js';
import { nobleChaCha20 } from './chacha20.js';

/** `Noble`'s symmetric ciphers. */
export function cipherServices(): ServiceDefinition[] {
  return [...aesServices(nobleAes), ...chaCha20Services(nobleChaCha20)];
}
