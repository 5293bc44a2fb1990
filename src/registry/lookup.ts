import {
  type ExceptionClass,
  IllegalArgumentException,
  NoSuchAlgorithmException,
  NoSuchPaddingException,
  NoSuchProviderException,
} from '../exceptions.js';
import { quote, suggest, typeName } from '../messages.js';
import { isWatching, reportWeak, weaknessOfName } from '../policy.js';
import type { ServiceType, SpiByType } from '../spi/services.js';
import { cached } from './cache.js';
import { Provider, type Service } from './provider.js';
import { Security } from './security.js';

/** The last argument of `getInstance`: an installed provider's name, or any provider. */
export type ProviderArgument = string | Provider;

/** A service that may serve an engine, and the way to its SPI. */
export interface Candidate<Spi> {
  readonly service: Service;
  spi(): Spi;
}

/** The providers to search. */
export function providersFor(provider: ProviderArgument | undefined): Provider[] {
  if (provider === undefined) return Security.getProviders();
  if (provider instanceof Provider) return [provider];
  if (typeof provider !== 'string' || !provider) {
    throw new IllegalArgumentException(
      `Expected a provider or its name, got ${provider === '' ? '""' : typeName(provider)}.`,
    );
  }
  const named = Security.getProvider(provider);
  if (named) return [named];
  const names = Security.getProviders().map((each) => each.getName());
  throw new NoSuchProviderException(
    `No provider is named ${quote(provider)}. Installed: ${names.join(', ') || 'none'}. Leave it out to use any.`,
  );
}

/** Every service of one type that the providers offer. */
export function servicesOf(type: ServiceType, providers: readonly Provider[]): Service[] {
  return providers.flatMap((provider) => provider.getServices()).filter((service) => service.getType() === type);
}

/** The message for a name that none of the providers offers. `names` are the ones that they do. */
export function notOffered(
  type: string,
  name: string,
  provider: ProviderArgument | undefined,
  names: string[],
): string {
  const providers = providersFor(provider);
  if (providers.length === 0) return "No provider is installed. Import 'jca-ts', or call Security.addProvider.";
  const subject =
    provider === undefined ? 'No provider offers' : `The provider ${providers[0].getName()} does not offer`;
  return `${subject} the ${type} ${quote(name)}.${suggest(name, names)}`;
}

/** Checks the name, runs `find` or recalls its result, puts async-only services last, and applies the policy. */
export function search<Spi>(
  type: ServiceType,
  name: string,
  provider: ProviderArgument | undefined,
  find: (providers: Provider[]) => Candidate<Spi>[],
): readonly Candidate<Spi>[] {
  if (typeof name !== 'string')
    throw new NoSuchAlgorithmException(`A ${type} name is a string, got ${typeName(name)}.`);
  // A refusal is remembered too, since finding near names is slow and programs probe for what is offered.
  const candidates = cached(
    type,
    name,
    () => {
      const providers = providersFor(provider);
      try {
        return find(providers).sort((a, b) => +a.service.isAsyncOnly() - +b.service.isAsyncOnly());
      } catch (error) {
        if (error instanceof NoSuchAlgorithmException || error instanceof NoSuchPaddingException) return error;
        throw error;
      }
    },
    provider,
  );
  if (candidates instanceof Error)
    throw new (candidates.constructor as ExceptionClass)(candidates.message, candidates.cause);
  // Parameters are only data: the engine that uses them is the one to judge.
  if (isWatching() && type !== 'AlgorithmParameters') {
    const standard = candidates[0].service.getAlgorithm();
    reportWeak(type, standard, weaknessOfName(standard), NoSuchAlgorithmException);
  }
  return candidates;
}

/** The services that offer a name, best first. Throws NoSuchAlgorithmException if there is none. */
export function findCandidates<T extends ServiceType>(
  type: T,
  name: string,
  provider?: ProviderArgument,
): readonly Candidate<SpiByType[T]>[] {
  return search(type, name, provider, (providers) => {
    const services = providers.flatMap((each) => each.getService(type, name) ?? []);
    if (services.length === 0) {
      const names = servicesOf(type, providers).map((service) => service.getAlgorithm());
      throw new NoSuchAlgorithmException(notOffered(type, name, provider, names));
    }
    return services.map((service) => ({ service: service as Service, spi: () => service.newInstance() }));
  });
}

/** The best service for a name, for engines that choose at once and keep state in their SPI. */
export function findService<T extends ServiceType>(type: T, name: string, provider?: ProviderArgument): Service<T> {
  return findCandidates(type, name, provider)[0].service as Service<T>;
}

/** `provider` if it offers the service, so that one provider alone can serve a whole job. Otherwise any may. */
export function preferring(provider: Provider, type: ServiceType, name: string): Provider | undefined {
  return provider.getService(type, name) ? provider : undefined;
}
