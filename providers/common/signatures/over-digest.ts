import type { Operation } from '../../../src/spi/operation.js';
import type { Hash } from '../primitives.js';

/** Gives the hash of a standard name: the best installed one, or else the provider's own. */
export type HashSource = (name: string) => Hash;

/** The digests that every kind of signature is offered with. */
export const SIGNATURE_DIGESTS: readonly string[] = [
  'SHA-1',
  'SHA-224',
  'SHA-256',
  'SHA-384',
  'SHA-512',
  'SHA3-224',
  'SHA3-256',
  'SHA3-384',
  'SHA3-512',
  'RIPEMD160',
];

/** An operation on a message's digest. Without a hash, the message is the digest. */
export function overDigest<Result, Extra extends unknown[]>(
  hash: Hash | undefined,
  finish: (digest: Uint8Array, ...extra: Extra) => Result,
): Operation<Result, Extra> {
  if (!hash) return { run: finish };
  return {
    run: (message, ...extra) => finish(hash.run(message), ...extra),
    begin() {
      const stream = hash.begin();
      return { update: (data) => stream.update(data), finish: (...extra) => finish(stream.finish(), ...extra) };
    },
  };
}
