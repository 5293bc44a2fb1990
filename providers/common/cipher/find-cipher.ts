import { GeneralSecurityException, NoSuchAlgorithmException } from '../../../src/exceptions.js';
import { quote } from '../../../src/messages.js';
import type { CipherSpi, CipherVariant } from '../../../src/spi/cipher.js';
import { installedServices } from '../find-service.js';

/** As in the engines, one provider's refusal is noted and the next is asked. Any other error is a fault. */
function unlessRefused<Result>(attempt: () => Result, refusals: unknown[]): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof GeneralSecurityException)) throw error;
    refusals.push(error);
    return undefined;
  }
}

/**
 * The installed providers' cipher, as a part of a larger construction: the first to accept a request serves it. The
 * policy is not asked, since it has judged the whole. `fallback` lets a provider work without being installed.
 */
export function findCipher(algorithm: string, variant: CipherVariant, fallback?: CipherSpi): CipherSpi {
  const lacks: unknown[] = [];
  const spis = installedServices('Cipher', algorithm)
    .filter((row) => !row.isAsyncOnly())
    .flatMap((row) => unlessRefused(() => row.newInstance(variant), lacks) ?? []);
  if (fallback) spis.push(fallback);
  if (spis.length === 0)
    throw lacks[0] ?? new NoSuchAlgorithmException(`No provider offers the Cipher ${quote(algorithm)}.`);
  return {
    blockSize: spis[0].blockSize,
    init(request) {
      const refusals: unknown[] = [];
      for (const spi of spis) {
        const session = unlessRefused(() => spi.init(request), refusals);
        if (session) return session;
      }
      if (refusals.length) throw refusals[0];
      return undefined;
    },
  };
}
