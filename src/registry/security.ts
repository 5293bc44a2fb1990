import { IllegalArgumentException, InvalidParameterException } from '../exceptions.js';
import { type Limits, limits, setLimits } from '../limits.js';
import { quote, typeName } from '../messages.js';
import { getPolicy, onWeakUse, type Policy, setPolicy, type WeakUse } from '../policy.js';
import type { ServiceType } from '../spi/services.js';
import { lookupCache } from './cache.js';
import { Provider } from './provider.js';

let installed: readonly Provider[] = [];

function install(providers: readonly Provider[]): void {
  installed = providers;
  lookupCache.clear();
}

function matches(provider: Provider, condition: string, wanted: string): boolean {
  const [, type, algorithm, attribute] = /^([^.\s]+)\.(\S+)(?:\s+(\S+))?$/.exec(condition.trim()) ?? [];
  if (!type || !attribute !== !wanted) {
    throw new InvalidParameterException(
      `The filter ${quote(condition)} is not "Type.Algorithm" or "Type.Algorithm Attribute:value".`,
    );
  }
  const service = provider.getService(type, algorithm);
  if (!service || !attribute) return service !== null;
  const value = service.getAttribute(attribute);
  if (value === null) return false;
  return /^KeySize$/i.test(attribute) ? +wanted <= +value : value.toUpperCase() === wanted.trim().toUpperCase();
}

/** The installed providers, in order of preference, and the settings that all engines share. */
export class Security {
  private constructor() {}

  /** Installs a provider last. Returns its position, from 1, or -1 if the name is taken. */
  static addProvider(provider: Provider): number {
    return Security.insertProviderAt(provider, 0);
  }

  /** Installs a provider at a position, from 1; out of range means last. Returns the position, or -1 if the name is taken. */
  static insertProviderAt(provider: Provider, position: number): number {
    if (!(provider instanceof Provider))
      throw new IllegalArgumentException(`Expected a Provider, got ${typeName(provider)}.`);
    if (Security.getProvider(provider.getName())) return -1;
    const index = position >= 1 && position <= installed.length ? Math.trunc(position) - 1 : installed.length;
    install([...installed.slice(0, index), provider, ...installed.slice(index)]);
    return index + 1;
  }

  /** Removes a provider if it is installed. Engines that already exist keep working. */
  static removeProvider(name: string): void {
    install(installed.filter((provider) => provider.getName() !== name));
  }

  /** The installed provider with exactly this name, or null. */
  static getProvider(name: string): Provider | null {
    return installed.find((provider) => provider.getName() === name) ?? null;
  }

  /** The installed providers, in order. */
  static getProviders(): Provider[];
  /**
   * The providers that pass a filter such as `Cipher.AES` or `Signature.SHA256withRSA KeySize:2048`, or every entry
   * of a map from condition to value. As in Java, null if none does.
   */
  static getProviders(
    filter: string | Readonly<Record<string, string>> | ReadonlyMap<string, string>,
  ): Provider[] | null;
  static getProviders(
    filter?: string | Readonly<Record<string, string>> | ReadonlyMap<string, string>,
  ): Provider[] | null {
    if (filter === undefined) return [...installed];
    if (filter === null) throw new IllegalArgumentException('The filter is null.');
    const conditions: string[][] =
      typeof filter === 'string'
        ? [filter.split(/:(.*)/)]
        : filter instanceof Map
          ? [...filter]
          : Object.entries(filter);
    const found = installed.filter((provider) => conditions.every(([key, value]) => matches(provider, key, value)));
    return found.length ? found : null;
  }

  /** The standard names that an engine offers. As in Java they are in upper case, without aliases. */
  static getAlgorithms(type: ServiceType | (string & {})): Set<string> {
    const services = installed.flatMap((provider) => provider.getServices());
    const ofType = services.filter((service) => service.getType().toUpperCase() === String(type).toUpperCase());
    return new Set(ofType.map((service) => service.getAlgorithm().toUpperCase()));
  }

  /** `strict` refuses weak algorithms, keys and modes from now on; `default` allows them. */
  static setPolicy(policy: Policy): void {
    setPolicy(policy);
  }

  /** The policy in force. */
  static getPolicy(): Policy {
    return getPolicy();
  }

  /** Calls the listener at each weak use, under either policy. Returns a function that removes it. */
  static onWeakUse(listener: (use: WeakUse) => void): () => void {
    return onWeakUse(listener);
  }

  /** Changes some of the bounds on untrusted input. */
  static setLimits(changes: Partial<Limits>): void {
    setLimits(changes);
  }

  /** A copy of the bounds in force. */
  static getLimits(): Limits {
    return { ...limits };
  }
}
