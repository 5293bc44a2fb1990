import { InvalidKeyException, SignatureException } from '../../../src/exceptions.js';
import type { SignatureSpi } from '../../../src/spi/algorithms.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { refuseParams } from '../parameter-checks.js';
import type { HashSource } from '../signatures/over-digest.js';
import { decodeDerPair, inRange, type Pair, splitPair } from '../signatures/pair-encoding.js';
import { type PairBackend, type PairVariant, pairServices } from '../signatures/pair-services.js';
import { type DsaKey, readDsaPrivate, readDsaPublic } from './keys.js';

/** Unlike ECDSA in Java, DSA throws for numbers that are out of range. */
function readPair(signature: Uint8Array, { format }: PairVariant, key: DsaKey): Pair | undefined {
  if (format !== 'der' && signature.length % 2) throw new SignatureException('An r‖s signature has an even length.');
  const pair = format === 'der' ? decodeDerPair(signature) : splitPair(signature);
  if (pair.some((half) => half < 0n)) return undefined;
  if (!inRange(pair, key.q)) throw new SignatureException("The signature's numbers are out of range for this key.");
  return format === 'der' || signature.length === 2 * key.length ? pair : undefined;
}

/** One DSA signature over a provider's arithmetic. */
function dsaSpi(backend: PairBackend<DsaKey, DsaKey>, hashOf: HashSource, variant: PairVariant): SignatureSpi {
  return {
    initSign(request) {
      refuseParams(request, 'DSA');
      const key = readDsaPrivate(request.key);
      if (key && variant.digest !== 'NONE' && 8 * hashOf(variant.digest).digestLength < key.qBits) {
        throw new InvalidKeyException(
          `${variant.digest} is too short for this DSA key, which needs a ${key.qBits}-bit digest.`,
        );
      }
      return key && backend.sign(key, variant, request);
    },
    initVerify(request) {
      refuseParams(request, 'DSA');
      const key = readDsaPublic(request.key);
      return key && backend.verify(key, variant, (signature) => readPair(signature, variant, key), request);
    },
  };
}

/** The DSA rows of these digests. */
export function dsaServices(
  backend: PairBackend<DsaKey, DsaKey>,
  hashOf: HashSource,
  digests: readonly string[],
): ServiceDefinition[] {
  return pairServices('DSA', digests, (variant) => dsaSpi(backend, hashOf, variant));
}
