import type { ServiceDefinition } from '../../src/spi/services.js';
import { aesServices } from '../common/cipher/aes-services.js';
import { nodeAes } from './block-ciphers.js';
import { hasCipher } from './openssl-cipher.js';

/** `Node`'s symmetric ciphers: those that the running Node has. */
export function cipherServices(): ServiceDefinition[] {
  return hasCipher('aes-128-ecb') ? aesServices(nodeAes) : [];
}
