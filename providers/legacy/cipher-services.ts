import type { ServiceDefinition } from '../../src/spi/services.js';

export function cipherServices(): ServiceDefinition[] {
  return [];
}
