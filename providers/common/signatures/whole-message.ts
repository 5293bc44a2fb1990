import type { Operation } from '../../../src/spi/operation.js';
import type { InitRequest } from '../../../src/spi/request.js';

/** A check of a signature of the right length, and for EdDSA with S in range. It returns false rather than throw. */
export type Verifier = (message: Uint8Array, signature: Uint8Array) => boolean;

/** A provider's arithmetic for EdDSA or ML-DSA, which hash the message themselves. Each method may decline. */
export interface MessageBackend<K> {
  sign(key: K, request: InitRequest): Operation<Uint8Array> | undefined;
  verify(key: K, request: InitRequest): Verifier | undefined;
}
