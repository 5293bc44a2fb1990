import { type WeierstrassPointCons, weierstrass } from '@noble/curves/abstract/weierstrass.js';
import { concatBytes } from '../../../src/bytes.js';
import { InvalidKeyException } from '../../../src/exceptions.js';
import { ECPoint } from '../../../src/specs/ec.js';
import { perKey } from '../memo.js';
import { fromInteger, toInteger } from '../numbers/integers.js';
import type { NamedCurve } from './curves.js';

/** noble's arithmetic for a curve, built on first use. */
export const groupOf: (curve: NamedCurve) => WeierstrassPointCons<bigint> = /* @__PURE__ */ perKey(
  (curve: NamedCurve) =>
    weierstrass({
      p: curve.getCurve().getField().getP(),
      a: curve.getCurve().getA(),
      b: curve.getCurve().getB(),
      Gx: curve.getGenerator().getAffineX(),
      Gy: curve.getGenerator().getAffineY(),
      n: curve.getOrder(),
      h: 1n,
    }),
);

const offCurve = (curve: NamedCurve): InvalidKeyException =>
  new InvalidKeyException(`The public key is not a point on ${curve.name}.`);

/** The uncompressed form (SEC 1, 2.3.3) of a point, which must be on the curve. */
export function encodePoint(curve: NamedCurve, point: ECPoint): Uint8Array {
  if (!(point instanceof ECPoint && curve.contains(point))) throw offCurve(curve);
  const coordinates = [point.getAffineX(), point.getAffineY()].map((value) => fromInteger(value, curve.fieldLength));
  return concatBytes([Uint8Array.of(4), ...coordinates]);
}

/** Reads and validates a compressed or uncompressed point. */
export function decodePoint(curve: NamedCurve, bytes: Uint8Array): ECPoint {
  const split = 1 + curve.fieldLength;
  if (bytes[0] === 4 && bytes.length === split + curve.fieldLength) {
    const point = new ECPoint(toInteger(bytes.subarray(1, split)), toInteger(bytes.subarray(split)));
    if (curve.contains(point)) return point;
    throw offCurve(curve);
  }
  try {
    const { x, y } = groupOf(curve).fromBytes(bytes).toAffine();
    return new ECPoint(x, y);
  } catch {
    throw offCurve(curve);
  }
}

/** The public point of a private value. */
export function multiplyBase(curve: NamedCurve, scalar: bigint): ECPoint {
  const { x, y } = groupOf(curve).BASE.multiply(scalar).toAffine();
  return new ECPoint(x, y);
}
