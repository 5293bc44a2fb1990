// Ed25519, Ed448, X25519 and X448 keys (RFC 8410).
import { InvalidKeyException } from '../../../src/exceptions.js';
import { EdECPrivateKey, EdECPublicKey, XECPrivateKey, XECPublicKey } from '../../../src/keys/asymmetric.js';
import {
  EdECPoint,
  EdECPrivateKeySpec,
  EdECPublicKeySpec,
  XECPrivateKeySpec,
  XECPublicKeySpec,
} from '../../../src/specs/edwards.js';
import { X509EncodedKeySpec } from '../../../src/specs/encoded-key.js';
import { NamedParameterSpec } from '../../../src/specs/named.js';
import { octets } from '../../common/asn1-writer.js';
import { EDWARDS_CURVES, MONTGOMERY_CURVES, type ModernCurve } from '../../common/edwards/curves.js';
import {
  encodeEdwardsPoint,
  encodeU,
  type RawKey,
  rawKey,
  readEdwardsPrivate,
  readMontgomeryPrivate,
} from '../../common/edwards/keys.js';
import { requireSet } from '../../common/named-sets.js';
import { toInteger } from '../../common/numbers/integers.js';
import type { KeyFamily } from './family.js';
import { makePublic } from './key-factory.js';
import { contentOf, type KeyInfo, withEncoding, writePrivateKeyInfo, writePublicKeyInfo } from './key-info.js';

type AnyKey = RawKey<unknown>;

function keyIn(info: KeyInfo, curves: readonly ModernCurve<unknown>[], wrapped: boolean): AnyKey {
  if (info.params) throw new InvalidKeyException(`An ${info.name} key has no parameters.`);
  const set = requireSet(curves, new NamedParameterSpec(info.name));
  // JDK 11 left out the private key's inner OCTET STRING.
  return rawKey(set, wrapped && info.key.length !== set.length ? contentOf(info).octets() : info.key);
}

const paramsOf = ({ set }: AnyKey): NamedParameterSpec => new NamedParameterSpec(set.name);

const lowBits = ({ bytes }: AnyKey, count: number): bigint => BigInt.asUintN(count, toInteger(bytes.slice().reverse()));

/** As in Java, a point off the curve is refused by `initVerify`, not here. */
class EdwardsPublicKey extends withEncoding(EdECPublicKey, 'X.509') {
  readonly #key: AnyKey;

  constructor(info: KeyInfo) {
    super('EdDSA', info.encoded);
    this.#key = keyIn(info, EDWARDS_CURVES, false);
  }

  getPoint(): EdECPoint {
    const { bytes } = this.#key;
    return new EdECPoint(bytes[bytes.length - 1] > 0x7f, lowBits(this.#key, 8 * bytes.length - 1));
  }

  getParams(): NamedParameterSpec {
    return paramsOf(this.#key);
  }
}

class EdwardsPrivateKey extends withEncoding(EdECPrivateKey, 'PKCS#8') {
  readonly #key: AnyKey;

  constructor(info: KeyInfo) {
    super('EdDSA', info.encoded);
    this.#key = keyIn(info, EDWARDS_CURVES, true);
  }

  getBytes(): Uint8Array {
    return this.#key.bytes.slice();
  }

  getParams(): NamedParameterSpec {
    return paramsOf(this.#key);
  }
}

class MontgomeryPublicKey extends withEncoding(XECPublicKey, 'X.509') {
  readonly #key: AnyKey;

  constructor(info: KeyInfo) {
    super('XDH', info.encoded);
    this.#key = keyIn(info, MONTGOMERY_CURVES, false);
  }

  getU(): bigint {
    return lowBits(this.#key, this.#key.set.bits);
  }

  getParams(): NamedParameterSpec {
    return paramsOf(this.#key);
  }
}

class MontgomeryPrivateKey extends withEncoding(XECPrivateKey, 'PKCS#8') {
  readonly #key: AnyKey;

  constructor(info: KeyInfo) {
    super('XDH', info.encoded);
    this.#key = keyIn(info, MONTGOMERY_CURVES, true);
  }

  getScalar(): Uint8Array {
    return this.#key.bytes.slice();
  }

  getParams(): NamedParameterSpec {
    return paramsOf(this.#key);
  }
}

const encodePrivate = ({ set, bytes }: AnyKey): Uint8Array => writePrivateKeyInfo(set.name, undefined, octets(bytes));

function publicSpecOf(key: RawKey<{ getPublicKey(secret: Uint8Array): Uint8Array }> | undefined): X509EncodedKeySpec {
  const { set, bytes } = key as NonNullable<typeof key>;
  return new X509EncodedKeySpec(writePublicKeyInfo(set.name, undefined, set.scheme.getPublicKey(bytes)));
}

/** Ed25519 and Ed448 keys. */
export const EDDSA: KeyFamily = {
  name: 'EdDSA',
  members: ['Ed25519', 'Ed448'],
  readPublic: (info) => new EdwardsPublicKey(info),
  readPrivate: (info) => new EdwardsPrivateKey(info),
  encodePublic(spec) {
    if (!(spec instanceof EdECPublicKeySpec)) return undefined;
    const set = requireSet(EDWARDS_CURVES, spec.getParams());
    return writePublicKeyInfo(set.name, undefined, encodeEdwardsPoint(set, spec.getPoint()));
  },
  encodePrivate: (spec) =>
    spec instanceof EdECPrivateKeySpec
      ? encodePrivate(rawKey(requireSet(EDWARDS_CURVES, spec.getParams()), spec.getBytes()))
      : undefined,
  specOf: (key) =>
    key instanceof EdECPrivateKey
      ? new EdECPrivateKeySpec(key.getParams(), key.getBytes() as Uint8Array)
      : new EdECPublicKeySpec((key as EdECPublicKey).getParams(), (key as EdECPublicKey).getPoint()),
  publicOf: (key) => makePublic(EDDSA, publicSpecOf(readEdwardsPrivate(key))),
};

/** X25519 and X448 keys. */
export const XDH: KeyFamily = {
  name: 'XDH',
  members: ['X25519', 'X448'],
  readPublic: (info) => new MontgomeryPublicKey(info),
  readPrivate: (info) => new MontgomeryPrivateKey(info),
  encodePublic(spec) {
    if (!(spec instanceof XECPublicKeySpec)) return undefined;
    const set = requireSet(MONTGOMERY_CURVES, spec.getParams());
    return writePublicKeyInfo(set.name, undefined, encodeU(set, spec.getU()));
  },
  encodePrivate: (spec) =>
    spec instanceof XECPrivateKeySpec
      ? encodePrivate(rawKey(requireSet(MONTGOMERY_CURVES, spec.getParams()), spec.getScalar()))
      : undefined,
  specOf: (key) =>
    key instanceof XECPrivateKey
      ? new XECPrivateKeySpec(key.getParams(), key.getScalar() as Uint8Array)
      : new XECPublicKeySpec((key as XECPublicKey).getParams(), (key as XECPublicKey).getU()),
  publicOf: (key) => makePublic(XDH, publicSpecOf(readMontgomeryPrivate(key))),
};
