import { NoSuchAlgorithmException, ProviderException } from '../../../src/exceptions.js';
import type { SecureRandomSpi } from '../../../src/spi/algorithms.js';
import type { RandomSource } from '../../../src/spi/request.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { service } from '../service.js';
import { randomBytes } from './draw.js';

/** The most that one call of `getRandomValues` gives. */
const QUOTA = 65_536;

/** Fills an array of any length from the platform's generator. */
function fillRandom(bytes: Uint8Array): void {
  if (!globalThis.crypto?.getRandomValues) {
    throw new ProviderException('This runtime has no crypto.getRandomValues, so there is no safe randomness.');
  }
  // Browsers refuse views of shared and resizable buffers, so the bytes pass through an array of our own.
  for (let offset = 0; offset < bytes.length; offset += QUOTA) {
    const piece = crypto.getRandomValues(new Uint8Array(Math.min(QUOTA, bytes.length - offset)));
    bytes.set(piece, offset);
    piece.fill(0);
  }
}

/** The platform's generator, for the library's own draws, such as blinds, which must not use up a caller's seeded source. */
export const platformRandom: RandomSource = { nextBytes: fillRandom, isPlatform: () => true };

/** New bytes from the platform's generator. */
export function platformBytes(length: number): Uint8Array {
  return randomBytes(platformRandom, length);
}

/** Refuses the settings given to a generator that takes none. */
export function refuseSettings(algorithm: string, params: object | undefined): void {
  if (params) throw new NoSuchAlgorithmException(`${algorithm} takes no parameters. DRBG does.`);
}

/** Java's three names for the operating system's generator, the default first. */
export function platformRandomServices(fill: (bytes: Uint8Array) => void = fillRandom): ServiceDefinition[] {
  const spi: SecureRandomSpi = {
    platform: true,
    nextBytes: (bytes) => fill(bytes),
    // A seed can only add to a generator, and this one takes no additions.
    setSeed() {},
    generateSeed(length) {
      const seed = new Uint8Array(length);
      fill(seed);
      return seed;
    },
  };
  return ['NativePRNG', 'NativePRNGBlocking', 'NativePRNGNonBlocking'].map((name) =>
    service('SecureRandom', name, (params) => {
      refuseSettings(name, params);
      return spi;
    }),
  );
}
