import { InvalidAlgorithmParameterException } from '../../../src/exceptions.js';
import type { Operation } from '../../../src/spi/operation.js';
import type { InitRequest } from '../../../src/spi/request.js';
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

/** How a digest is spelled in a signature's name: `SHA-256` as `SHA256`, but `SHA3-256` as it is. */
export const signaturePrefix = (digest: string): string => digest.replace(/^SHA-/, 'SHA');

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

/** Refuses parameters for an algorithm that has none. */
export function refuseParams({ params }: Pick<InitRequest, 'params'>, algorithm: string): void {
  if (params) throw new InvalidAlgorithmParameterException(`${algorithm} takes no parameters.`);
}

/** Makes a stateless SPI on first use and shares it, since engines ask for one at every `init`. */
export function shared<T extends object>(create: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= create();
    return made;
  };
}
