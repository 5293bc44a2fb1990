// A cipher that a construction keys itself: under a password, or inside a DRBG.
import { EMPTY } from '../../../src/bytes.js';
import { NoSuchAlgorithmException } from '../../../src/exceptions.js';
import type { AlgorithmParameterSpec } from '../../../src/specs/spec.js';
import type { CipherSession, CipherSpi } from '../../../src/spi/cipher.js';
import { platformRandom } from '../random/platform.js';
import { RawKey } from '../raw-key.js';

/** A derived key, and what else its cipher needs. */
export interface Keying {
  /** The key's label, such as `AES`. */
  readonly algorithm: string;
  readonly key: Uint8Array;
  readonly params: AlgorithmParameterSpec | null;
}

/** Keys the cipher, and wipes the derived key. */
export function startCipher(spi: CipherSpi, { algorithm, key, params }: Keying, encrypt: boolean): CipherSession {
  try {
    const session = spi.init({ key: new RawKey(algorithm, key), params, encrypt, wrap: false, random: platformRandom });
    if (session) return session;
    throw new NoSuchAlgorithmException(`No provider takes this ${8 * key.length}-bit ${algorithm} key.`);
  } finally {
    key.fill(0);
  }
}

/** Encrypts or decrypts one whole message. */
export function runCipher(spi: CipherSpi, keying: Keying, encrypt: boolean, data: Uint8Array): Uint8Array {
  const message = startCipher(spi, keying, encrypt).begin(EMPTY);
  if (!message.final) throw new NoSuchAlgorithmException(`No provider offers ${keying.algorithm} synchronously.`);
  return message.final(data);
}
