// What a provider supplies so that the constructions in this folder can build whole services over it.
import type { MessageDigestSpi } from '../../src/spi/algorithms.js';
import type { MessageStream, Operation } from '../../src/spi/operation.js';
import type { Steps } from './steps.js';

/** A hash function. The optional members are fast paths, which must give the same bytes as the plain constructions. */
export interface Hash extends MessageDigestSpi {
  /** The standard name, such as `SHA-256`. */
  readonly name: string;
  /** For a hash that the library does not know: the OIDs by which keystores name it and its HMAC. */
  readonly oids?: { readonly digest?: string; readonly hmac?: string };
  /** In bytes; for a sponge, its rate. */
  readonly blockLength: number;
  begin(): MessageStream<Uint8Array>;
  run(message: Uint8Array): Uint8Array;
  /** HMAC under a key of any length. */
  hmac?(key: Uint8Array): Operation<Uint8Array> & Pick<Hash, 'begin' | 'run'>;
  /** PBKDF2 with HMAC over this hash. `length` is in bytes. */
  pbkdf2?(password: Uint8Array, salt: Uint8Array, iterations: number, length: number): Steps<Uint8Array>;
  /** True if `pbkdf2` leaves the calling thread for an async caller. */
  readonly threaded?: boolean;
  /** Hashes a digest-sized value `count` times over, each time the last result. `count` may be 0. */
  iterate?(value: Uint8Array, count: number): Steps<Uint8Array>;
}

/** base^exponent mod modulus, for an odd modulus. `exponentBits` is public, and bounds the exponent. */
export type ModPow = (base: bigint, exponent: bigint, modulus: bigint, exponentBits: number) => bigint;
