import { type Bytes, toBytes } from '../bytes.js';
import {
  IllegalArgumentException,
  NoSuchAlgorithmException,
  ProviderException,
  UnsupportedOperationException,
} from '../exceptions.js';
import type { SecureRandomName } from '../names.js';
import { reportWeak } from '../policy.js';
import { cached } from '../registry/cache.js';
import { findService, type ProviderArgument, servicesOf } from '../registry/lookup.js';
import { type Provider, Service } from '../registry/provider.js';
import { Security } from '../registry/security.js';
import { bigints } from '../specs/arguments.js';
import type { SecureRandomSpi } from '../spi/algorithms.js';
import type { RandomSource } from '../spi/request.js';

/** The parent of a generator's settings, such as those from `DrbgParameters`. */
export abstract class SecureRandomParameters {
  declare private readonly isRandomParameters: true;
}

function firstService(providers: readonly Provider[]): Service | undefined {
  for (const provider of providers) {
    const [service] = servicesOf('SecureRandom', [provider]);
    if (service) return service;
  }
  return undefined;
}

const installedDefault = (): Service | undefined =>
  cached('default', 'random', () => firstService(Security.getProviders()));

function requireCount(count: number): number {
  if (Number.isInteger(count) && count >= 0 && count < 2 ** 31) return count;
  throw new IllegalArgumentException('The length must be a whole number from 0 to 2147483647.');
}

function badBound(kind: string): IllegalArgumentException {
  return new IllegalArgumentException(`The bound must be a ${kind} above the origin, which defaults to 0.`);
}

/** Maps `bits`, which is below `range`, between Java's optional bounds. `round` gives the type's precision. */
function scale(bits: number, range: number, round: (value: number) => number, first = 1, second?: number): number {
  const [origin, bound] = (second === undefined ? [0, first] : [first, second]).map(round);
  const span = round(bound - origin);
  if (!(span > 0 && span < Infinity)) throw badBound('finite number');
  const value = round(round((bits / range) * span) + origin);
  // Rounding can reach the bound. A step of just over half its last place lands on the number below.
  // Among subnormal numbers that step is lost, and the origin serves.
  return [value, round(bound - (1.25 * Math.abs(bound)) / range)].find((each) => each < bound) ?? origin;
}

/** A cryptographically strong generator. Seeded, it gives the same numbers as Java's. */
export class SecureRandom implements RandomSource {
  readonly #provider: Provider;
  readonly #spi: SecureRandomSpi;
  #algorithm: string;

  /** The first generator of the first provider that has one: the platform's, by default. A seed only adds to it. */
  constructor(seed?: Bytes);
  /** @internal */
  constructor(service: Service | undefined, params?: SecureRandomParameters);
  constructor(source?: Bytes | Service, params?: SecureRandomParameters) {
    const service = (source instanceof Service ? source : installedDefault()) as Service<'SecureRandom'> | undefined;
    if (!service) throw new ProviderException("No provider offers a SecureRandom. Import 'jca-ts', or install one.");
    this.#provider = service.getProvider();
    this.#algorithm = service.getAlgorithm();
    this.#spi = service.newInstance(params);
    if (source !== undefined && !(source instanceof Service)) this.setSeed(source);
  }

  /** A generator by name, such as `DRBG` or `SHA1PRNG`. */
  static getInstance(algorithm: SecureRandomName, provider?: ProviderArgument): SecureRandom;
  static getInstance(
    algorithm: SecureRandomName,
    params: SecureRandomParameters,
    provider?: ProviderArgument,
  ): SecureRandom;
  static getInstance(
    algorithm: string,
    second?: SecureRandomParameters | ProviderArgument,
    third?: ProviderArgument,
  ): SecureRandom {
    const params = second instanceof SecureRandomParameters ? second : undefined;
    const service = findService('SecureRandom', algorithm, params ? third : (second as ProviderArgument | undefined));
    const random = new SecureRandom(service as Service, params);
    reportWeak('SecureRandom', algorithm, random.#spi.weakness, NoSuchAlgorithmException);
    random.#algorithm = algorithm;
    return random;
  }

  /** The platform's generator. */
  static getInstanceStrong(): SecureRandom {
    return SecureRandom.getInstance('NativePRNGBlocking');
  }

  /** Seed bytes from the default generator. */
  static getSeed(numBytes: number): Uint8Array {
    return new SecureRandom().generateSeed(numBytes);
  }

  /** The generator's name. */
  getAlgorithm(): string {
    return this.#algorithm;
  }

  /** The provider that serves it. */
  getProvider(): Provider {
    return this.#provider;
  }

  /** The settings in force, or null if the generator has none. */
  getParameters(): SecureRandomParameters | null {
    return (this.#spi.params as SecureRandomParameters | undefined) ?? null;
  }

  /** True if the bytes come straight from the operating system's generator. */
  isPlatform(): boolean {
    return this.#spi.platform === true && this.nextBytes === SecureRandom.prototype.nextBytes;
  }

  /** Fills the array. */
  nextBytes(bytes: Bytes, params?: SecureRandomParameters): void {
    if (params && !this.#spi.params) throw this.#unsupported('parameters');
    this.#spi.nextBytes(toBytes(bytes, 'The array to fill'), params);
  }

  /** Adds to the seed. A number or bigint counts as Java's `long`: little-endian, and 0 is ignored. */
  setSeed(seed: Bytes | number | bigint): void {
    if (typeof seed === 'number' && !Number.isSafeInteger(seed)) {
      throw new IllegalArgumentException('A numeric seed must be a safe integer. Use a bigint for a larger one.');
    }
    if (typeof seed === 'number' || typeof seed === 'bigint') {
      const long = new DataView(new ArrayBuffer(8));
      long.setBigInt64(0, BigInt(seed), true);
      if (long.getBigInt64(0)) this.#spi.setSeed(toBytes(long));
    } else this.#spi.setSeed(toBytes(seed, 'The seed'));
  }

  /** Bytes from the generator's entropy source. */
  generateSeed(numBytes: number): Uint8Array {
    return this.#spi.generateSeed(requireCount(numBytes));
  }

  /** Draws fresh entropy, where the generator can. */
  reseed(params?: SecureRandomParameters): void {
    if (!this.#spi.reseed) throw this.#unsupported('reseed');
    this.#spi.reseed(params);
  }

  /** Any signed 32-bit integer; or one from 0, or from `origin`, up to but not including `bound`. */
  nextInt(bound?: number): number;
  nextInt(origin: number, bound: number): number;
  nextInt(first?: number, second?: number): number {
    if (first === undefined) return this.#next(32) | 0;
    const [origin, bound] = second === undefined ? [0, first] : [first, second];
    if ((origin | 0) !== origin || (bound | 0) !== bound || origin >= bound) {
      throw badBound('32-bit integer');
    }
    const span = bound - origin;
    if ((span & (span - 1)) === 0) {
      // Java takes the high bits for one argument, and the low bits for two.
      const bits = this.#next(32);
      return second === undefined ? Math.floor(bits / (2 ** 32 / span)) : origin + (bits % span);
    }
    for (;;) {
      const bits = this.#next(32) | 0;
      if (span > 2 ** 31) {
        if (bits >= origin && bits < bound) return bits;
      } else if (bits >>> 1 < 2 ** 31 - (2 ** 31 % span)) return origin + ((bits >>> 1) % span);
    }
  }

  /** Any signed 64-bit integer; or one from 0, or from `origin`, up to but not including `bound`. */
  nextLong(bound?: bigint): bigint;
  nextLong(origin: bigint, bound: bigint): bigint;
  nextLong(first?: bigint, second?: bigint): bigint {
    if (first === undefined) return BigInt.asIntN(64, (BigInt(this.#next(32)) << 32n) + BigInt(this.#next(32) | 0));
    const [origin, bound] = second === undefined ? bigints(0n, first) : bigints(first, second);
    const half = 1n << 63n;
    if (origin < -half || bound >= half || origin >= bound) {
      throw badBound('64-bit integer');
    }
    const span = bound - origin;
    for (;;) {
      const bits = this.nextLong();
      const top = BigInt.asUintN(64, bits) >> 1n;
      if ((span & (span - 1n)) === 0n) return origin + (bits & (span - 1n));
      if (span > half) {
        if (bits >= origin && bits < bound) return bits;
      } else if (top < half - (half % span)) return origin + (top % span);
    }
  }

  /** True or false. */
  nextBoolean(): boolean {
    return this.#next(1) === 1;
  }

  /** A Java `float` with 24 random bits: from 0, or from `origin`, up to but not including 1, or `bound`. */
  nextFloat(bound?: number): number;
  nextFloat(origin: number, bound: number): number;
  nextFloat(first?: number, second?: number): number {
    return scale(this.#next(24), 2 ** 24, Math.fround, first, second);
  }

  /** A number with 53 random bits: from 0, or from `origin`, up to but not including 1, or `bound`. */
  nextDouble(bound?: number): number;
  nextDouble(origin: number, bound: number): number;
  nextDouble(first?: number, second?: number): number {
    return scale(this.#next(26) * 2 ** 27 + this.#next(27), 2 ** 53, Number, first, second);
  }

  toString(): string {
    return this.#algorithm;
  }

  /** The leading bits of as few bytes as hold them. */
  #next(bits: number): number {
    const bytes = new Uint8Array((bits + 7) >> 3);
    this.nextBytes(bytes);
    return bytes.reduce((value, byte) => (value << 8) | byte, 0) >>> (8 * bytes.length - bits);
  }

  #unsupported(what: string): UnsupportedOperationException {
    return new UnsupportedOperationException(`${this.#algorithm} does not support ${what}. DRBG does.`);
  }
}

/** The randomness for a caller who gave none. It is found on first use, since many operations need none. */
export function defaultRandom(fallback: Provider): RandomSource {
  let random: SecureRandom | undefined;
  const get = (): SecureRandom => {
    random ??= new SecureRandom(installedDefault() ?? firstService([fallback]));
    return random;
  };
  return { nextBytes: (bytes) => get().nextBytes(bytes), isPlatform: () => get().isPlatform() };
}
