import type { ServiceDefinition } from '../../../src/spi/services.js';
import { service } from '../../common/service.js';
import { FAMILIES } from './families.js';
import { type KeyFamily, namesOf } from './family.js';
import { keyFactory } from './key-factory.js';

/** The KeyFactory and AlgorithmParameters rows. Each provider that uses keys registers them, so that it works alone. */
export function keyServices(families: readonly KeyFamily[] = FAMILIES): ServiceDefinition[] {
  return families.flatMap((family) => [
    ...namesOf(family).map(({ name, members, aliases }) =>
      service('KeyFactory', name, () => keyFactory(family, members), { aliases }),
    ),
    ...Object.entries(family.parameters ?? {}).map(([name, spi]) => service('AlgorithmParameters', name, () => spi)),
  ]);
}
