import { equalBytes } from '../../../src/bytes.js';
import { InvalidKeyException } from '../../../src/exceptions.js';
import { DHPublicKey, DSAPublicKey, ECPublicKey, RSAPublicKey } from '../../../src/keys/asymmetric.js';
import type { PrivateKey, PublicKey } from '../../../src/keys/key.js';
import { checkEncodedSize } from '../../common/key-reader.js';
import { perKey } from '../../common/memo.js';
import { familyOf } from './families.js';
import { curveNameOf } from './key-facts.js';
import { readPrivateKeyInfo, readPublicKeyInfo } from './key-info.js';

/** The public half of a private key. Undefined for an opaque or unreadable key, and for RSA's (n, d) alone. */
export const publicKeyOf: (key: PrivateKey) => PublicKey | undefined = /* @__PURE__ */ perKey((key: PrivateKey) => {
  const encoded = key.getEncoded();
  if (!encoded) return undefined;
  try {
    const info = readPrivateKeyInfo(checkEncodedSize(encoded));
    const family = familyOf(info.name);
    return family?.publicOf(family.readPrivate(info));
  } catch (error) {
    if (error instanceof InvalidKeyException) return undefined;
    throw error;
  }
});

/** Compares values, since one key has many encodings: compressed points, inherited parameters, PSS restrictions. */
function samePublicKey(a: PublicKey, b: PublicKey): boolean {
  if (a instanceof RSAPublicKey && b instanceof RSAPublicKey) {
    return a.getModulus() === b.getModulus() && a.getPublicExponent() === b.getPublicExponent();
  }
  if (a instanceof ECPublicKey && b instanceof ECPublicKey) {
    return curveNameOf(a) === curveNameOf(b) && a.getW().equals(b.getW());
  }
  if (
    (a instanceof DSAPublicKey && b instanceof DSAPublicKey) ||
    (a instanceof DHPublicKey && b instanceof DHPublicKey)
  ) {
    const [ours, theirs] = [a.getParams(), b.getParams()];
    return a.getY() === b.getY() && (!theirs || (ours?.getP() === theirs.getP() && ours.getG() === theirs.getG()));
  }
  const [first, second] = [a, b].map((key) => readPublicKeyInfo(key.getEncoded()));
  return first.name === second.name && equalBytes(first.key, second.key);
}

/** True if the keys are the halves of one pair. Undefined if that cannot be told, as for an opaque key. */
export function keysMatch(privateKey: PrivateKey, publicKey: PublicKey): boolean | undefined {
  const derived = publicKeyOf(privateKey);
  if (derived) return samePublicKey(derived, publicKey);
  const modulus = (privateKey as { getModulus?(): bigint }).getModulus?.();
  if (modulus !== undefined) return publicKey instanceof RSAPublicKey && publicKey.getModulus() === modulus;
  return undefined;
}
