import type { CipherSpi, CipherVariant } from '../../src/spi/cipher.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { findCipher } from './cipher/find-cipher.js';
import { findHash } from './find-hash.js';
import type { Hash } from './primitives.js';

/** The hashes and ciphers that a construction is built on. */
export interface Parts {
  hash(name: string): Hash;
  cipher(algorithm: string, variant: CipherVariant): CipherSpi;
}

/** The best installed parts, and behind them a provider's own, so that it also works without being installed. */
export function partsOf(ownHash: (name: string) => Hash | undefined, ownRows: () => ServiceDefinition[]): Parts {
  let rows: ServiceDefinition[] | undefined;
  return {
    hash: (name) => findHash(name, ownHash(name)),
    cipher(algorithm, variant) {
      rows ??= ownRows();
      const own = rows.find(
        (row) => row.type === 'Cipher' && (row.algorithm === algorithm || row.aliases?.includes(algorithm)),
      );
      return findCipher(algorithm, variant, own?.type === 'Cipher' ? own.create(variant) : undefined);
    },
  };
}
