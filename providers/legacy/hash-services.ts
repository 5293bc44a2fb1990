import type { ServiceDefinition } from '../../src/spi/services.js';
import { messageDigestService } from '../common/digest-services.js';
import { partsOf } from '../common/parts.js';
import { recipeServices } from '../common/pbe/recipe-services.js';
import { nobleHash } from '../noble/hashes.js';
import { cipherServices } from './cipher-services.js';
import { md2 } from './md2.js';

/** MD2, and the password-based ciphers over Legacy's ciphers. */
export function hashServices(): ServiceDefinition[] {
  const parts = partsOf((name) => (name === md2.name ? md2 : nobleHash(name)), cipherServices);
  return [messageDigestService(md2), ...recipeServices(parts, ['DES', 'DESede', 'IDEA', 'RC2', 'RC4'])];
}
