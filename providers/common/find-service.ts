import type { Service } from '../../src/registry/provider.js';
import { Security } from '../../src/registry/security.js';
import type { ServiceType } from '../../src/spi/services.js';

/** The best synchronous service of a name or OID. The policy is not asked, since it judges the whole scheme. */
export function installedService<T extends ServiceType>(type: T, name: string): Service<T> | undefined {
  const services = Security.getProviders().flatMap((provider) => provider.getService(type, name) ?? []);
  return services.find((each) => !each.isAsyncOnly());
}
