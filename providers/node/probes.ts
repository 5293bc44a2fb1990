// Bun and Deno offer names that they cannot combine, or treat differently, so each combination is tried once.
import {
  createPublicKey,
  createSign,
  createVerify,
  diffieHellman,
  generateKeyPairSync,
  getCurves,
  type KeyObject,
} from 'node:crypto';
import { equalBytes } from '../../src/bytes.js';
import type { PrivateKey, PublicKey } from '../../src/keys/key.js';
import { DHPrivateKeySpec } from '../../src/specs/dh.js';
import { type DSAParameterSpec, DSAPrivateKeySpec } from '../../src/specs/dsa.js';
import { ECPrivateKeySpec } from '../../src/specs/ec.js';
import { standardDhPrime } from '../common/dh/groups.js';
import { standardDsaGroup } from '../common/dsa/groups.js';
import type { NamedCurve } from '../common/ec/curves.js';
import { fromInteger } from '../common/numbers/integers.js';
import { decodeDerPair, encodePair, splitPair } from '../common/signatures/pair-encoding.js';
import type { PairVariant } from '../common/signatures/pair-services.js';
import { DH } from '../pkix/keys/dh.js';
import { DSA } from '../pkix/keys/dsa.js';
import { EC } from '../pkix/keys/ec.js';
import { makePrivate } from '../pkix/keys/key-factory.js';
import { opensslDigestName } from './hashes.js';
import { keyObjectOf, nodePublicKeyOf } from './key-objects.js';
import { probe } from './support.js';

/** True if Node has keys of this standard name, such as `X448` or `ML-DSA-44`. */
export function hasKeyType(name: string): boolean {
  return probe(name, 'keys', () => generateKeyPairSync(name.toLowerCase() as 'x448'));
}

/** True if Node has this curve. */
export function hasCurve(curve: NamedCurve): boolean {
  return probe(curve, 'keys', () => getCurves().some((name) => name === curve.name || curve.aliases.includes(name)));
}

function signs(
  subject: unknown,
  variant: PairVariant,
  sample: () => PrivateKey,
  formsOf = (signature: Uint8Array): Uint8Array[] => [signature],
): boolean {
  return probe(subject, variant, () => {
    const { digest, format } = variant;
    const [key, hash] = [keyObjectOf(sample()) as KeyObject, opensslDigestName(digest) as string];
    const signature = createSign(hash).sign({ key, dsaEncoding: format });
    const options = { key: createPublicKey(key), dsaEncoding: format };
    return formsOf(signature).every((form) => createVerify(hash).verify(options, form));
  });
}

/** True if Node has this ECDSA signature on this curve, and accepts both values of s, as Java does. */
export function hasEcdsa(curve: NamedCurve, variant: PairVariant): boolean {
  const bothValues = (signature: Uint8Array): Uint8Array[] => {
    const [r, s] = variant.format === 'der' ? decodeDerPair(signature) : splitPair(signature);
    return [signature, encodePair([r, curve.getOrder() - s], variant.format, curve.orderLength)];
  };
  return signs(curve, variant, () => makePrivate(EC, new ECPrivateKeySpec(2n, curve)), bothValues);
}

/** True if Node reads and writes Diffie-Hellman keys, and keeps the secret's leading zeros. With g = x = 2 it is 16. */
export function hasDh(): boolean {
  return probe(DH, 'agreement', () => {
    const key = makePrivate(DH, new DHPrivateKeySpec(2n, standardDhPrime(1024) as bigint, 2n));
    const [privateKey, publicKey] = [key, nodePublicKeyOf(key) as PublicKey].map(keyObjectOf) as KeyObject[];
    return equalBytes(diffieHellman({ privateKey, publicKey }), fromInteger(16n, 128));
  });
}

const USUAL_DSA: PairVariant = { digest: 'SHA-256', format: 'der' };

/** True if Node has this DSA signature. */
export function hasDsa(variant: PairVariant = USUAL_DSA): boolean {
  return signs(DSA, variant, () => {
    const group = standardDsaGroup(1024) as DSAParameterSpec;
    return makePrivate(DSA, new DSAPrivateKeySpec(2n, group.getP(), group.getQ(), group.getG()));
  });
}
