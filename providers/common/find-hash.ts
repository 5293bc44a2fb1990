import { NoSuchAlgorithmException } from '../../src/exceptions.js';
import { quote } from '../../src/messages.js';
import { cached } from '../../src/registry/cache.js';
import { installedServices } from './find-service.js';
import type { Hash } from './primitives.js';

/** Every installed provider's `Hash` of this name, best first. */
export function installedHashes(name: string): readonly Hash[] {
  return cached('Hash', name, () =>
    installedServices('MessageDigest', name)
      .map((row) => row.newInstance())
      .filter((spi): spi is Hash => 'blockLength' in spi),
  );
}

/**
 * The best installed hash, as a part of a larger construction or for a fingerprint. The policy is not asked, since it
 * has judged the whole. `fallback` lets a provider work when it is used without being installed.
 */
export function findHash(name: string, fallback?: Hash): Hash {
  const hash = installedHashes(name)[0] ?? fallback;
  if (!hash) throw new NoSuchAlgorithmException(`No provider offers the MessageDigest ${quote(name)}.`);
  return hash;
}
