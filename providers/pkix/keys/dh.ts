import { InvalidKeyException } from '../../../src/exceptions.js';
import { DHPrivateKey, DHPublicKey } from '../../../src/keys/asymmetric.js';
import type { PrivateKey, PublicKey } from '../../../src/keys/key.js';
import { DHParameterSpec, DHPrivateKeySpec, DHPublicKeySpec } from '../../../src/specs/dh.js';
import { integer } from '../../common/asn1-writer.js';
import { checkDhGroup, exponentBitsOf, readDhPrivate } from '../../common/dh/keys.js';
import { decodeDhGroup, dhParameters, encodeDhGroup } from '../../common/dh/parameters.js';
import { checkSizes } from '../../common/key-reader.js';
import { bigintModPow } from '../../common/numbers/mod-pow.js';
import type { ModPow } from '../../common/primitives.js';
import type { KeyFamily } from './family.js';
import {
  contentOf,
  type KeyInfo,
  readPublicKeyInfo,
  withEncoding,
  writePrivateKeyInfo,
  writePublicKeyInfo,
} from './key-info.js';

const NAME = 'DiffieHellman';

function numbersIn(info: KeyInfo): [DHParameterSpec, bigint] {
  if (!info.params) throw new InvalidKeyException('The Diffie-Hellman key has no parameters.');
  const [params, value] = [decodeDhGroup(info.params), contentOf(info).bigint()];
  checkSizes([value]);
  checkDhGroup(params);
  return [params, value];
}

/** As in Java, a value out of range is refused by the agreement, not here. */
class DhPublicKey extends withEncoding(DHPublicKey, 'X.509') {
  readonly #params: DHParameterSpec;
  readonly #y: bigint;

  constructor(info: KeyInfo) {
    super('DH', info.encoded);
    [this.#params, this.#y] = numbersIn(info);
  }

  getY(): bigint {
    return this.#y;
  }

  getParams(): DHParameterSpec {
    return this.#params;
  }
}

class DhPrivateKey extends withEncoding(DHPrivateKey, 'PKCS#8') {
  readonly #params: DHParameterSpec;
  readonly #x: bigint;

  constructor(info: KeyInfo) {
    super('DH', info.encoded);
    [this.#params, this.#x] = numbersIn(info);
    readDhPrivate(this);
  }

  getX(): bigint {
    return this.#x;
  }

  getParams(): DHParameterSpec {
    return this.#params;
  }
}

function encodeNumbers(value: bigint, params: DHParameterSpec): [group: Uint8Array, value: Uint8Array] {
  checkSizes([value, params.getP(), params.getG()]);
  return [encodeDhGroup(params), integer(value)];
}

/** The PKCS#8 of a private value. Unlike a DHPrivateKeySpec, it keeps the group's `l`. */
export function encodeDhPrivate(x: bigint, params: DHParameterSpec): Uint8Array {
  return writePrivateKeyInfo(NAME, ...encodeNumbers(x, params));
}

const encodeDhPublic = (y: bigint, params: DHParameterSpec): Uint8Array =>
  writePublicKeyInfo(NAME, ...encodeNumbers(y, params));

const groupOf = (spec: DHPublicKeySpec | DHPrivateKeySpec): DHParameterSpec =>
  new DHParameterSpec(spec.getP(), spec.getG());

/** The public half of one of this family's private keys. */
export function dhPublicOf(key: PrivateKey, modPow: ModPow = bigintModPow): PublicKey {
  const [params, x] = [(key as DHPrivateKey).getParams(), (key as DHPrivateKey).getX()];
  const y = modPow(params.getG(), x, params.getP(), exponentBitsOf(x));
  return new DhPublicKey(readPublicKeyInfo(encodeDhPublic(y, params)));
}

/** Diffie-Hellman keys (PKCS#3). */
export const DH: KeyFamily = {
  name: NAME,
  members: [NAME],
  parameters: { [NAME]: dhParameters },
  readPublic: (info) => new DhPublicKey(info),
  readPrivate: (info) => new DhPrivateKey(info),
  encodePublic: (spec) => (spec instanceof DHPublicKeySpec ? encodeDhPublic(spec.getY(), groupOf(spec)) : undefined),
  encodePrivate: (spec) => (spec instanceof DHPrivateKeySpec ? encodeDhPrivate(spec.getX(), groupOf(spec)) : undefined),
  specOf(key) {
    const params = (key as DHPublicKey).getParams();
    const group = [params.getP(), params.getG()] as const;
    return key instanceof DHPublicKey
      ? new DHPublicKeySpec(key.getY(), ...group)
      : new DHPrivateKeySpec((key as DHPrivateKey).getX(), ...group);
  },
  publicOf: (key) => dhPublicOf(key),
};
