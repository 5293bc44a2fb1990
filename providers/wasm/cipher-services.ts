import type { ServiceDefinition } from '../../src/spi/services.js';
import { aesServices } from '../common/cipher/aes-services.js';
import { chaCha20Services } from '../common/cipher/chacha20-services.js';
import { wasmAes } from './cipher/aes.js';
import { wasmChaCha20 } from './cipher/chacha20.js';

/** Every row that is built on AES or ChaCha20. */
export function cipherServices(): ServiceDefinition[] {
  return [...aesServices(wasmAes()), ...chaCha20Services(wasmChaCha20())];
}
