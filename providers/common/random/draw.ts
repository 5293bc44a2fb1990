import { ProviderException } from '../../../src/exceptions.js';
import type { RandomSource } from '../../../src/spi/request.js';

/** The next bytes of a source. */
export function randomBytes(random: RandomSource, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  random.nextBytes(bytes);
  return bytes;
}

/** The error for a source that never gives a usable value, which would otherwise hang its caller. */
export function stuckRandom(): ProviderException {
  return new ProviderException('The SecureRandom keeps giving unusable values, so it cannot be random.');
}
