import { InvalidKeyException } from '../../../src/exceptions.js';
import { ECPrivateKey, ECPublicKey } from '../../../src/keys/asymmetric.js';
import type { Key } from '../../../src/keys/key.js';
import { keyReader, UnsupportedKeyException } from '../key-reader.js';
import { fromInteger } from '../numbers/integers.js';
import { curveOf, type NamedCurve, unknownCurve } from './curves.js';
import { encodePoint } from './points.js';

/** A validated EC key. */
export interface EcKey {
  readonly curve: NamedCurve;
  /** The uncompressed point, or the private value at the order's length. */
  readonly bytes: Uint8Array;
}

/** The known curve that a key's parameters describe. */
export function requireCurve(params: unknown): NamedCurve {
  const curve = curveOf(params);
  if (!curve) throw new UnsupportedKeyException(unknownCurve());
  return curve;
}

/** A private value, which must be in range, at the order's length. */
export function encodeScalar(curve: NamedCurve, scalar: bigint): Uint8Array {
  if (scalar < 1n || scalar >= curve.getOrder()) {
    throw new InvalidKeyException(`The private value is out of range for ${curve.name}.`);
  }
  return fromInteger(scalar, curve.orderLength);
}

/** See `keyReader`. */
export const readEcPublic: (key: Key) => EcKey | undefined = /* @__PURE__ */ keyReader(
  ECPublicKey,
  'an EC public key',
  (key) => {
    const curve = requireCurve(key.getParams());
    return { curve, bytes: encodePoint(curve, key.getW()) };
  },
);

/** See `keyReader`. */
export const readEcPrivate: (key: Key) => EcKey | undefined = /* @__PURE__ */ keyReader(
  ECPrivateKey,
  'an EC private key',
  (key) => {
    const curve = requireCurve(key.getParams());
    return { curve, bytes: encodeScalar(curve, key.getS()) };
  },
);
