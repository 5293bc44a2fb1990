import type { EdDSA, EdwardsPoint } from '@noble/curves/abstract/edwards.js';
import type { MontgomeryECDH } from '@noble/curves/abstract/montgomery.js';
import { InvalidKeyException } from '../../../src/exceptions.js';
import { EdECPrivateKey, EdECPublicKey, XECPrivateKey, XECPublicKey } from '../../../src/keys/asymmetric.js';
import type { Key } from '../../../src/keys/key.js';
import type { EdECPoint } from '../../../src/specs/edwards.js';
import { keyReader } from '../key-reader.js';
import { requireSet } from '../named-sets.js';
import { fromInteger } from '../numbers/integers.js';
import { EDWARDS_CURVES, MONTGOMERY_CURVES, type ModernCurve } from './curves.js';

/** A validated key, in the bytes of RFC 7748 or RFC 8032. */
export interface RawKey<Scheme> {
  readonly set: ModernCurve<Scheme>;
  readonly bytes: Uint8Array;
}

/** An Ed25519 or Ed448 key. */
export type EdwardsKey = RawKey<EdDSA>;

/** An X25519 or X448 key. */
export type MontgomeryKey = RawKey<MontgomeryECDH>;

/** Checks the length of a key's bytes. */
export function rawKey<Scheme>(set: ModernCurve<Scheme>, bytes: Uint8Array | null): RawKey<Scheme> {
  if (bytes?.length === set.length) return { set, bytes };
  throw new InvalidKeyException(`An ${set.name} key has ${set.length} bytes, got ${bytes?.length ?? 0}.`);
}

/** RFC 8032, 5.1.2: y in little-endian order, with the parity of x in the top bit. */
export function encodeEdwardsPoint(set: ModernCurve<EdDSA>, point: EdECPoint): Uint8Array {
  const top = 1n << BigInt(8 * set.length - 1);
  if (point.getY() < 0n || point.getY() >= top) throw new InvalidKeyException(`The point is not on ${set.name}.`);
  return fromInteger(point.getY() | (point.isXOdd() ? top : 0n), set.length).reverse();
}

/** RFC 7748, 5: u in little-endian order. As in Java, it is reduced first. */
export function encodeU(set: ModernCurve<MontgomeryECDH>, u: bigint): Uint8Array {
  const p = EDWARDS_CURVES[MONTGOMERY_CURVES.indexOf(set)].scheme.Point.Fp.ORDER;
  return fromInteger(((u % p) + p) % p, set.length).reverse();
}

/** The point in a canonical encoding, if there is one. */
export function decodeEdwardsPoint(set: ModernCurve<EdDSA>, bytes: Uint8Array): EdwardsPoint | undefined {
  try {
    return set.scheme.Point.fromBytes(bytes, false);
  } catch {
    return undefined;
  }
}

/** See `keyReader`. A point of small order is refused, since anyone can make signatures that it verifies. */
export const readEdwardsPublic: (key: Key) => EdwardsKey | undefined = /* @__PURE__ */ keyReader(
  EdECPublicKey,
  'an EdDSA public key',
  (key) => {
    const set = requireSet(EDWARDS_CURVES, key.getParams());
    const bytes = encodeEdwardsPoint(set, key.getPoint());
    if (decodeEdwardsPoint(set, bytes)?.isSmallOrder() === false) return { set, bytes };
    throw new InvalidKeyException(`The public key is not a point of large order on ${set.name}.`);
  },
);

/** See `keyReader`. */
export const readEdwardsPrivate: (key: Key) => EdwardsKey | undefined = /* @__PURE__ */ keyReader(
  EdECPrivateKey,
  'an EdDSA private key',
  (key) => rawKey(requireSet(EDWARDS_CURVES, key.getParams()), key.getBytes()),
);

/** See `keyReader`. */
export const readMontgomeryPublic: (key: Key) => MontgomeryKey | undefined = /* @__PURE__ */ keyReader(
  XECPublicKey,
  'an XDH public key',
  (key) => {
    const set = requireSet(MONTGOMERY_CURVES, key.getParams());
    return { set, bytes: encodeU(set, key.getU()) };
  },
);

/** See `keyReader`. */
export const readMontgomeryPrivate: (key: Key) => MontgomeryKey | undefined = /* @__PURE__ */ keyReader(
  XECPrivateKey,
  'an XDH private key',
  (key) => rawKey(requireSet(MONTGOMERY_CURVES, key.getParams()), key.getScalar()),
);
