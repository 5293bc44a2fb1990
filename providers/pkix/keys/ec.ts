import { InvalidKeyException } from '../../../src/exceptions.js';
import { ECPrivateKey, ECPublicKey } from '../../../src/keys/asymmetric.js';
import { type ECPoint, ECPrivateKeySpec, ECPublicKeySpec } from '../../../src/specs/ec.js';
import { type Asn1, Tag } from '../../common/asn1-reader.js';
import { integer, octets, oid, sequence } from '../../common/asn1-writer.js';
import type { NamedCurve } from '../../common/ec/curves.js';
import { encodeScalar, requireCurve } from '../../common/ec/keys.js';
import { decodeCurve, ecParameters } from '../../common/ec/parameters.js';
import { decodePoint, encodePoint, multiplyBase } from '../../common/ec/points.js';
import { UnsupportedKeyException } from '../../common/key-reader.js';
import { toInteger } from '../../common/numbers/integers.js';
import type { KeyFamily } from './family.js';
import { makePublic } from './key-factory.js';
import { contentOf, type KeyInfo, withEncoding, writePrivateKeyInfo, writePublicKeyInfo } from './key-info.js';

function curveIn(params: Asn1 | undefined): NamedCurve {
  if (!params) throw new InvalidKeyException('The EC key does not name its curve.');
  return decodeCurve(params, UnsupportedKeyException);
}

/** The fields of an ECPrivateKey (RFC 5915). */
export function readSec1(key: Asn1): { scalar: Uint8Array; params?: Asn1; point?: Asn1 } {
  const [version, scalar, ...rest] = key.items(2, 4);
  if (version.count() !== 1) version.fail('its version is unknown');
  const [params, point] = [0, 1].map((number) =>
    rest[0]?.tag === Tag.CONTEXT + number ? rest.shift()?.explicit(number) : undefined,
  );
  if (rest.length) key.fail('a field is unknown or out of order');
  return { scalar: scalar.octets(), params, point };
}

class EcPublicKey extends withEncoding(ECPublicKey, 'X.509') {
  readonly #curve: NamedCurve;
  readonly #point: ECPoint;

  constructor(info: KeyInfo) {
    super('EC', info.encoded);
    this.#curve = curveIn(info.params);
    this.#point = decodePoint(this.#curve, info.key);
  }

  getW(): ECPoint {
    return this.#point;
  }

  getParams(): NamedCurve {
    return this.#curve;
  }
}

class EcPrivateKey extends withEncoding(ECPrivateKey, 'PKCS#8') {
  readonly #curve: NamedCurve;
  readonly #scalar: bigint;

  constructor(info: KeyInfo) {
    super('EC', info.encoded);
    const { scalar, params } = readSec1(contentOf(info));
    this.#curve = curveIn(info.params ?? params);
    if (params && curveIn(params) !== this.#curve) throw new InvalidKeyException('The EC key names two curves.');
    this.#scalar = toInteger(scalar);
    encodeScalar(this.#curve, this.#scalar);
  }

  getS(): bigint {
    return this.#scalar;
  }

  getParams(): NamedCurve {
    return this.#curve;
  }
}

/** Keys on short Weierstrass curves (RFC 5480). */
export const EC: KeyFamily = {
  name: 'EC',
  members: ['EC'],
  aliases: ['ECDSA', 'ECDH'],
  parameters: { EC: ecParameters },
  readPublic: (info) => new EcPublicKey(info),
  readPrivate: (info) => new EcPrivateKey(info),
  encodePublic(spec) {
    if (!(spec instanceof ECPublicKeySpec)) return undefined;
    const curve = requireCurve(spec.getParams());
    return writePublicKeyInfo('EC', oid(curve.oid), encodePoint(curve, spec.getW()));
  },
  // As in Java, without the optional public point.
  encodePrivate(spec) {
    if (!(spec instanceof ECPrivateKeySpec)) return undefined;
    const curve = requireCurve(spec.getParams());
    return writePrivateKeyInfo('EC', oid(curve.oid), sequence(integer(1), octets(encodeScalar(curve, spec.getS()))));
  },
  specOf: (key) =>
    key instanceof ECPublicKey
      ? new ECPublicKeySpec(key.getW(), key.getParams())
      : new ECPrivateKeySpec((key as ECPrivateKey).getS(), (key as ECPrivateKey).getParams()),
  publicOf(key) {
    const curve = (key as EcPrivateKey).getParams();
    return makePublic(EC, new ECPublicKeySpec(multiplyBase(curve, (key as EcPrivateKey).getS()), curve));
  },
};
