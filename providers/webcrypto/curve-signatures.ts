// ECDSA and Ed25519.
import { SignatureException } from '../../src/exceptions.js';
import type { ECKey } from '../../src/keys/asymmetric.js';
import type { SignatureSpi } from '../../src/spi/algorithms.js';
import type { InitRequest } from '../../src/spi/request.js';
import type { ServiceDefinition } from '../../src/spi/services.js';
import { curveOf, type NamedCurve } from '../common/ec/curves.js';
import { readEcPrivate, readEcPublic } from '../common/ec/keys.js';
import { decodeEdwardsPoint, type EdwardsKey, readEdwardsPrivate, readEdwardsPublic } from '../common/edwards/keys.js';
import { compactName } from '../common/hash-names.js';
import { toInteger } from '../common/numbers/integers.js';
import { service } from '../common/service.js';
import { decodeDerPair, encodePair, inRange, splitPair } from '../common/signatures/pair-encoding.js';
import { type PairVariant, pairServices } from '../common/signatures/pair-services.js';
import { heldBy } from './held-keys.js';
import { keySource, webCurveOf } from './key-import.js';
import { synchronous, webOperation } from './stand-in.js';
import { DIGEST_LENGTHS, source, type WebAlgorithm } from './subtle.js';

/** A scheme under one key. */
interface Scheme {
  readonly algorithm: WebAlgorithm;
  /** Turns the API's signature into Java's. */
  encode(signature: Uint8Array): Uint8Array;
  /** Judges Java's signature. `check` takes the API's form. */
  verify(signature: Uint8Array, check: (signature: Uint8Array) => Promise<boolean>): Promise<boolean>;
}

function curveSpi(
  name: string,
  schemeOf: (request: InitRequest, signing: boolean) => Scheme | undefined,
): SignatureSpi {
  return {
    initSign(request) {
      const scheme = schemeOf(request, true);
      const key = scheme && keySource(request.key, scheme.algorithm, 'sign');
      if (!key) return undefined;
      return webOperation(
        scheme.algorithm,
        async (message) =>
          scheme.encode(new Uint8Array(await crypto.subtle.sign(scheme.algorithm, await key(), source(message)))),
        () => synchronous('Signature', name, (spi) => spi.initSign(request)),
      );
    },
    initVerify(request) {
      const scheme = schemeOf(request, false);
      const key = scheme && keySource(request.key, scheme.algorithm, 'verify');
      if (!key) return undefined;
      return webOperation(
        scheme.algorithm,
        (message, signature: Uint8Array) =>
          scheme.verify(signature, async (raw) =>
            crypto.subtle.verify(scheme.algorithm, await key(), source(raw), source(message)),
          ),
        () => synchronous('Signature', name, (spi) => spi.initVerify(request)),
      );
    },
  };
}

function ecdsaScheme(curve: NamedCurve, { digest, format }: PairVariant): Scheme {
  const { orderLength } = curve;
  return {
    algorithm: { name: 'ECDSA', hash: digest, namedCurve: webCurveOf(curve) },
    encode: (signature) => encodePair(splitPair(signature), format, orderLength),
    async verify(signature, check) {
      const fits = format === 'der' || signature.length === 2 * orderLength;
      const pair = fits && (format === 'der' ? decodeDerPair : splitPair)(signature);
      return pair && inRange(pair, curve.getOrder()) && check(encodePair(pair, 'ieee-p1363', orderLength));
    },
  };
}

function ecdsaSpi(variant: PairVariant): SignatureSpi {
  const name = `${compactName(variant.digest)}withECDSA${variant.format === 'der' ? '' : 'inP1363Format'}`;
  return curveSpi(name, ({ key, params, random }, signing) => {
    const read = signing ? readEcPrivate : readEcPublic;
    const curve = heldBy(key) ? curveOf((key as ECKey).getParams()) : read(key)?.curve;
    const able = curve && webCurveOf(curve) && (!params || curveOf(params) === curve);
    if (!able || (signing && !random.isPlatform())) return undefined;
    // Deno calls a good signature wrong if the digest has less than half the curve's length.
    const short = 2 * (DIGEST_LENGTHS.get(variant.digest) as number) < curve.fieldLength;
    return short && !heldBy(key) ? undefined : ecdsaScheme(curve, variant);
  });
}

/** Pure Ed25519 alone: the API has neither a context nor prehashing for it. */
function ed25519Scheme({ key, params }: InitRequest, signing: boolean): Scheme | undefined {
  const contents = (signing ? readEdwardsPrivate : readEdwardsPublic)(key);
  if (params || !(heldBy(key) || contents?.set.name === 'Ed25519')) return undefined;
  return {
    algorithm: { name: 'Ed25519' },
    encode: (signature) => signature,
    async verify(signature, check) {
      // RFC 8032, 5.1.7. As in Java, a signature that does not decode is an exception, not merely wrong.
      const { set } = contents as EdwardsKey;
      if (signature.length === 64 && toInteger(signature.slice(32).reverse()) < set.scheme.Point.Fn.ORDER) {
        if (await check(signature)) return true;
        if (decodeEdwardsPoint(set, signature.subarray(0, 32))) return false;
      }
      throw new SignatureException('An Ed25519 signature is 64 bytes: a point, then a number below the order.');
    },
  };
}

/** ECDSA on the three NIST curves in both encodings, and Ed25519. */
export function curveSignatureServices(): ServiceDefinition[] {
  return [
    ...pairServices('ECDSA', [...DIGEST_LENGTHS.keys()], ecdsaSpi),
    ...['EdDSA', 'Ed25519'].map((name) => service('Signature', name, () => curveSpi(name, ed25519Scheme))),
  ];
}
