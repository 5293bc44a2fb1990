import { IllegalArgumentException } from '../exceptions.js';
import type { CreateArgument, ServiceDefinition, ServiceRow, ServiceType, SpiByType } from '../spi/services.js';
import { lookupCache } from './cache.js';

/** One algorithm as one provider offers it: Java's `Provider.Service`. */
export class Service<T extends ServiceType = ServiceType> {
  readonly #provider: Provider;
  readonly #row: ServiceRow<T>;

  /** Providers make their own services from rows: see `Provider.putService`. */
  constructor(provider: Provider, row: ServiceRow<T>) {
    this.#provider = provider;
    this.#row = row;
  }

  /** The engine's name, such as `Cipher`. */
  getType(): T {
    return this.#row.type;
  }

  /** The standard name. */
  getAlgorithm(): string {
    return this.#row.algorithm;
  }

  /** The other names, OIDs included. */
  getAliases(): string[] {
    const { aliases = [], oids = [] } = this.#row;
    return [...aliases, ...oids.flatMap((oid) => [oid, `OID.${oid}`])];
  }

  /** The provider that offers it. */
  getProvider(): Provider {
    return this.#provider;
  }

  /** An attribute by its case-blind name, or null. */
  getAttribute(name: string): string | null {
    const attributes = Object.entries(this.#row.attributes ?? {});
    return attributes.find(([key]) => key.toUpperCase() === name.toUpperCase())?.[1] ?? null;
  }

  /** True if only the async twins can finish its operations. */
  isAsyncOnly(): boolean {
    return this.#row.asyncOnly === true;
  }

  /** Makes the SPI, without an engine's checks or the policy. */
  newInstance(argument?: CreateArgument<T>): SpiByType[T] {
    return this.#row.create((argument ?? (this.#row.type === 'Cipher' ? {} : undefined)) as CreateArgument<T>);
  }

  toString(): string {
    return `${this.#provider.getName()}: ${this.getType()}.${this.getAlgorithm()}`;
  }
}

const keyOf = (type: string, name: string): string => `${type}.${name}`.toUpperCase();

/** A named table of services. Use it as it is, or extend it. */
export class Provider {
  readonly #name: string;
  readonly #version: string;
  readonly #info: string;
  readonly #services = new Map<string, Service>();
  readonly #aliases = new Map<string, Service>();
  #pending: (() => Iterable<ServiceDefinition>) | undefined;

  /** Given as a function, `services` is not called before the first look-up. */
  constructor(
    name: string,
    versionStr: string,
    info: string,
    services: Iterable<ServiceDefinition> | (() => Iterable<ServiceDefinition>) = [],
  ) {
    if (typeof name !== 'string' || !name) throw new IllegalArgumentException('A provider needs a name.');
    this.#name = name;
    this.#version = String(versionStr);
    this.#info = info;
    this.#pending = typeof services === 'function' ? services : () => services;
  }

  /** The name that `getInstance` and `Security` know it by. */
  getName(): string {
    return this.#name;
  }

  /** Its version. */
  getVersionStr(): string {
    return this.#version;
  }

  /** A line that describes it. */
  getInfo(): string {
    return this.#info;
  }

  /** The service with this case-blind name, alias or OID, or null. */
  getService<T extends ServiceType>(type: T, algorithm: string): Service<T> | null;
  getService(type: string, algorithm: string): Service | null;
  getService(type: string, algorithm: string): Service | null {
    const key = keyOf(type, algorithm);
    return this.#table().get(key) ?? this.#aliases.get(key) ?? null;
  }

  /** Every service, in the order of registration. */
  getServices(): Service[] {
    return [...this.#table().values()];
  }

  /** Adds a service, or replaces the one of the same type and name. */
  putService(definition: ServiceDefinition): void {
    const { type, algorithm, create } = definition;
    if (typeof type !== 'string' || typeof algorithm !== 'string' || typeof create !== 'function') {
      throw new IllegalArgumentException('A service needs a type, an algorithm and a create function.');
    }
    const service = new Service(this, definition as ServiceRow<ServiceType>);
    const key = keyOf(type, algorithm);
    this.#dropAliases(this.#table().get(key));
    this.#services.set(key, service);
    for (const alias of service.getAliases()) this.#aliases.set(keyOf(type, alias), service);
    lookupCache.clear();
  }

  /** Removes a service, with its aliases, if this provider has it. */
  removeService(service: Service): void {
    const key = keyOf(service.getType(), service.getAlgorithm());
    if (this.#table().get(key) !== service) return;
    this.#services.delete(key);
    this.#dropAliases(service);
    lookupCache.clear();
  }

  toString(): string {
    return `${this.#name} version ${this.#version}`;
  }

  #dropAliases(service: Service | undefined): void {
    if (service) for (const [alias, named] of this.#aliases) if (named === service) this.#aliases.delete(alias);
  }

  #table(): Map<string, Service> {
    if (this.#pending) {
      const rows = [...this.#pending()];
      this.#pending = undefined;
      for (const row of rows) this.putService(row);
    }
    return this.#services;
  }
}
