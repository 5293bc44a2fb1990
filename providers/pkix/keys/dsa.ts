import { InvalidKeyException } from '../../../src/exceptions.js';
import { DSAPrivateKey, DSAPublicKey } from '../../../src/keys/asymmetric.js';
import type { PrivateKey, PublicKey } from '../../../src/keys/key.js';
import { type DSAParameterSpec, DSAPrivateKeySpec, DSAPublicKeySpec } from '../../../src/specs/dsa.js';
import { integer } from '../../common/asn1-writer.js';
import { checkDsaExponent, checkDsaGroup } from '../../common/dsa/keys.js';
import { decodeDsaGroup, dsaParameters, encodeDsaGroup } from '../../common/dsa/parameters.js';
import { checkSizes } from '../../common/key-reader.js';
import { bigintModPow } from '../../common/numbers/mod-pow.js';
import type { ModPow } from '../../common/primitives.js';
import type { KeyFamily } from './family.js';
import { makePublic } from './key-factory.js';
import { contentOf, type KeyInfo, withEncoding, writePrivateKeyInfo, writePublicKeyInfo } from './key-info.js';

// Membership of the subgroup costs an exponentiation, so it is checked at a key's first use.

class DsaPublicKey extends withEncoding(DSAPublicKey, 'X.509') {
  readonly #params: DSAParameterSpec | null;
  readonly #y: bigint;

  constructor(info: KeyInfo) {
    super('DSA', info.encoded);
    this.#params = info.params ? decodeDsaGroup(info.params) : null;
    this.#y = contentOf(info).bigint();
    checkSizes([this.#y]);
    if (this.#params) checkDsaGroup(this.#params);
  }

  getY(): bigint {
    return this.#y;
  }

  getParams(): DSAParameterSpec | null {
    return this.#params;
  }
}

class DsaPrivateKey extends withEncoding(DSAPrivateKey, 'PKCS#8') {
  readonly #params: DSAParameterSpec;
  readonly #x: bigint;

  constructor(info: KeyInfo) {
    super('DSA', info.encoded);
    if (!info.params) throw new InvalidKeyException('The DSA private key has no parameters.');
    this.#params = decodeDsaGroup(info.params);
    this.#x = checkDsaExponent(contentOf(info).bigint(), checkDsaGroup(this.#params));
  }

  getX(): bigint {
    return this.#x;
  }

  getParams(): DSAParameterSpec {
    return this.#params;
  }
}

function encodeNumbers(
  value: bigint,
  spec: DSAPublicKeySpec | DSAPrivateKeySpec,
): [group: Uint8Array, value: Uint8Array] {
  checkSizes([value, spec.getP(), spec.getQ(), spec.getG()]);
  return [encodeDsaGroup(spec), integer(value)];
}

/** The public half of one of this family's private keys. */
export function dsaPublicOf(key: PrivateKey, modPow: ModPow = bigintModPow): PublicKey {
  const { p, q, g, qBits } = checkDsaGroup((key as DSAPrivateKey).getParams());
  return makePublic(DSA, new DSAPublicKeySpec(modPow(g, (key as DSAPrivateKey).getX(), p, qBits), p, q, g));
}

/** DSA keys (RFC 3279, 2.3.2). */
export const DSA: KeyFamily = {
  name: 'DSA',
  members: ['DSA'],
  parameters: { DSA: dsaParameters },
  readPublic: (info) => new DsaPublicKey(info),
  readPrivate: (info) => new DsaPrivateKey(info),
  encodePublic: (spec) =>
    spec instanceof DSAPublicKeySpec ? writePublicKeyInfo('DSA', ...encodeNumbers(spec.getY(), spec)) : undefined,
  encodePrivate: (spec) =>
    spec instanceof DSAPrivateKeySpec ? writePrivateKeyInfo('DSA', ...encodeNumbers(spec.getX(), spec)) : undefined,
  specOf(key) {
    const params = (key as DSAPublicKey).getParams();
    if (!params) return undefined;
    const group = [params.getP(), params.getQ(), params.getG()] as const;
    return key instanceof DSAPublicKey
      ? new DSAPublicKeySpec(key.getY(), ...group)
      : new DSAPrivateKeySpec((key as DSAPrivateKey).getX(), ...group);
  },
  publicOf: (key) => dsaPublicOf(key),
};
