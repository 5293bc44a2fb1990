import { KeyStoreException, NoSuchAlgorithmException } from '../exceptions.js';
import { findService, type ProviderArgument, providersFor, servicesOf } from '../registry/lookup.js';
import type { Service } from '../registry/provider.js';

/** The type of a new store, spelt as Java spells it. */
export const DEFAULT_TYPE = 'pkcs12';

/** The service for a type. As in Java, an unknown one is a KeyStoreException. */
export function serviceForType(type: string, provider?: ProviderArgument): Service<'KeyStore'> {
  try {
    return findService('KeyStore', type, provider);
  } catch (error) {
    throw error instanceof NoSuchAlgorithmException ? new KeyStoreException(error.message, error) : error;
  }
}

/** The service for a file. If none knows it, the default type's is left to say what it seems to be. */
export function serviceForFile(bytes: Uint8Array): Service<'KeyStore'> {
  const services = servicesOf('KeyStore', providersFor(undefined)) as Service<'KeyStore'>[];
  return services.find((service) => service.newInstance().recognizes?.(bytes)) ?? serviceForType(DEFAULT_TYPE);
}
