import { InvalidAlgorithmParameterException, InvalidKeyException } from '../../../src/exceptions.js';
import type { AlgorithmParameterSpec } from '../../../src/specs/spec.js';
import type { SignatureSpi } from '../../../src/spi/algorithms.js';
import type { ServiceDefinition } from '../../../src/spi/services.js';
import { decodeDerPair, inRange, type Pair, splitPair } from '../signatures/pair-encoding.js';
import { type PairBackend, type PairVariant, pairServices } from '../signatures/pair-services.js';
import { curveOf, type NamedCurve } from './curves.js';
import { type EcKey, readEcPrivate, readEcPublic } from './keys.js';

/** As in Java, the only parameters are the key's own curve. */
function checkCurve(key: EcKey, params: AlgorithmParameterSpec | null): EcKey {
  if (!params || curveOf(params) === key.curve) return key;
  throw new InvalidKeyException(`The parameters are not those of the key's curve, ${key.curve.name}.`);
}

function readPair(signature: Uint8Array, { format }: PairVariant, curve: NamedCurve): Pair | undefined {
  if (format !== 'der' && signature.length !== 2 * curve.orderLength) return undefined;
  const pair = format === 'der' ? decodeDerPair(signature) : splitPair(signature);
  return inRange(pair, curve.getOrder()) ? pair : undefined;
}

function ecdsaSpi(backend: PairBackend<EcKey, EcKey>, variant: PairVariant): SignatureSpi {
  return {
    paramsAlgorithm: 'EC',
    checkParams(params) {
      if (!curveOf(params)) throw new InvalidAlgorithmParameterException("ECDSA takes only its key's ECParameterSpec.");
    },
    initSign(request) {
      const key = readEcPrivate(request.key);
      return key && backend.sign(checkCurve(key, request.params), variant, request);
    },
    initVerify(request) {
      const key = readEcPublic(request.key);
      return (
        key &&
        backend.verify(
          checkCurve(key, request.params),
          variant,
          (signature) => readPair(signature, variant, key.curve),
          request,
        )
      );
    },
  };
}

/** The ECDSA rows over a provider's arithmetic. */
export function ecdsaServices(backend: PairBackend<EcKey, EcKey>, digests: readonly string[]): ServiceDefinition[] {
  return pairServices('ECDSA', digests, (variant) => ecdsaSpi(backend, variant));
}
