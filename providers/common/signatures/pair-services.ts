import type { SignatureSpi } from '../../../src/spi/algorithms.js';
import type { Operation } from '../../../src/spi/operation.js';
import type { InitRequest } from '../../../src/spi/request.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { compactName } from '../hash-names.js';
import { shared } from '../memo.js';
import { service } from '../service.js';
import type { Pair, PairFormat } from './pair-encoding.js';

/** What a DSA or ECDSA signature's name fixes. */
export interface PairVariant {
  /** The digest's standard name, or `NONE`. */
  readonly digest: string;
  readonly format: PairFormat;
}

/** Reads a signature. It throws for a malformed one, and returns undefined for one that cannot be valid. */
export type PairReader = (signature: Uint8Array) => Pair | undefined;

/** A provider's arithmetic for DSA or ECDSA. Keys come validated. Each method may decline. */
export interface PairBackend<Private, Public> {
  sign(key: Private, variant: PairVariant, request: InitRequest): Operation<Uint8Array> | undefined;
  verify(
    key: Public,
    variant: PairVariant,
    read: PairReader,
    request: InitRequest,
  ): Operation<boolean, [signature: Uint8Array]> | undefined;
}

/** The rows of each digest in both encodings, with Bouncy Castle's spellings. */
export function pairServices(
  scheme: 'DSA' | 'ECDSA',
  digests: readonly string[],
  create: (variant: PairVariant) => SignatureSpi,
): ServiceDefinition[] {
  return digests.flatMap((digest) => {
    const prefix = `${compactName(digest)}with`;
    const name = prefix + scheme;
    const row = (algorithm: string, format: PairFormat, aliases: string[]): ServiceDefinition => {
      const spi = shared(() => create({ digest, format }));
      return service('Signature', algorithm, spi, { aliases });
    };
    return [
      row(name, 'der', name === 'SHA1withECDSA' ? ['ECDSA', 'ECDSAwithSHA1'] : [name.replace('with', '/')]),
      row(`${name}inP1363Format`, 'ieee-p1363', scheme === 'ECDSA' ? [`${prefix}PLAIN-ECDSA`] : []),
    ];
  });
}
