import { concatBytes, EMPTY } from '../../../src/bytes.js';
import type { Hash } from '../primitives.js';
import { joinBlocks } from './counter.js';

/** OpenSSL's EVP_BytesToKey with one iteration, as `openssl enc` and the older encrypted PEM use it. */
export function bytesToKey(hash: Hash, password: Uint8Array, salt: Uint8Array, length: number): Uint8Array {
  let digest = EMPTY;
  return joinBlocks(length, () => {
    digest = hash.run(concatBytes([digest, password, salt]));
    return digest;
  });
}
