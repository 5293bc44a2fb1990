// The parts of a construction, found among the installed providers. The policy is not asked: it judges the whole.
import type { Service } from '../../src/registry/provider.js';
import { Security } from '../../src/registry/security.js';
import type { ServiceType } from '../../src/spi/services.js';

/** Every installed service of a name or OID, best first. */
export function installedServices<T extends ServiceType>(type: T, name: string): Service<T>[] {
  return Security.getProviders().flatMap((provider) => provider.getService(type, name) ?? []);
}

/** The best synchronous one. */
export function installedService<T extends ServiceType>(type: T, name: string): Service<T> | undefined {
  return installedServices(type, name).find((each) => !each.isAsyncOnly());
}
