import type { ServiceDefinition } from '../../src/spi/services.js';

export function publicKeyServices(): ServiceDefinition[] {
  return [];
}
