import { NoSuchAlgorithmException } from '../../../src/exceptions.js';
import { quote } from '../../../src/messages.js';
import { Security } from '../../../src/registry/security.js';
import type { CipherSpi, CipherVariant } from '../../../src/spi/cipher.js';

/**
 * The installed providers' cipher, as a part of a larger construction: the first to accept a request serves it. The
 * policy is not asked, since it has judged the whole. `fallback` lets a provider work without being installed.
 */
export function findCipher(algorithm: string, variant: CipherVariant, fallback?: CipherSpi): CipherSpi {
  const spis = Security.getProviders().flatMap((provider) => {
    const row = provider.getService('Cipher', algorithm);
    return row && !row.isAsyncOnly() ? [row.newInstance(variant)] : [];
  });
  if (fallback) spis.push(fallback);
  if (spis.length === 0) throw new NoSuchAlgorithmException(`No provider offers the Cipher ${quote(algorithm)}.`);
  return {
    blockSize: spis[0].blockSize,
    init(request) {
      for (const spi of spis) {
        const session = spi.init(request);
        if (session) return session;
      }
      return undefined;
    },
  };
}
