import type { ServiceDefinition } from '../../src/spi/services.js';

export function hashServices(): ServiceDefinition[] {
  return [];
}
