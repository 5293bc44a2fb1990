import type { X509Certificate } from '../../../src/cert/certificate.js';
import type { Signed } from '../../../src/cert/signed.js';
import { GeneralSecurityException } from '../../../src/exceptions.js';
import { DSAPublicKey } from '../../../src/keys/asymmetric.js';
import type { PublicKey } from '../../../src/keys/key.js';
import { getPolicy, weaknessOfKey, weaknessOfName } from '../../../src/policy.js';
import { sequence } from '../../common/asn1-writer.js';
import { decodePublicKey } from '../keys/decode.js';
import { keySizeOf } from '../keys/key-facts.js';
import { keyInfoOf } from '../x509/subject-key.js';
import { reject } from './reasons.js';

/** As in the JDK's default `jdk.certpath.disabledAlgorithms`. */
const LEAST_BITS: ReadonlyMap<string, number> = new Map([
  ['RSA', 1024],
  ['RSASSA-PSS', 1024],
  ['DSA', 1024],
  ['EC', 224],
]);

/** Rejects a key that is small enough to break. */
export function checkKeySize(key: PublicKey, whose: string): void {
  const [bits, least = 0] = [keySizeOf(key), LEAST_BITS.get(key.getAlgorithm())];
  if (bits !== undefined && bits < least) {
    reject('ALGORITHM_CONSTRAINED', `${whose} ${key.getAlgorithm()} key has ${bits} bits, and a path needs ${least}.`);
  }
}

/** Rejects a signature that does not hold, or that could be forged. */
export function checkSignature(signed: Signed, key: PublicKey, provider: string | undefined): void {
  const name = signed.getSigAlgName();
  if (/^MD[245]/.test(name)) reject('ALGORITHM_CONSTRAINED', `It is signed with ${name}, which can be forged.`);
  checkKeySize(key, "Its issuer's");
  try {
    signed.verify(key, provider);
  } catch (cause) {
    if (!(cause instanceof GeneralSecurityException)) throw cause;
    const isRefused = getPolicy() === 'strict' && (weaknessOfName(name) ?? weaknessOfKey(key));
    reject(isRefused ? 'ALGORITHM_CONSTRAINED' : 'INVALID_SIGNATURE', cause.message, cause);
  }
}

/** True for a DSA key that takes its parameters from its issuer's. */
export function inheritsParameters(key: PublicKey): boolean {
  return key instanceof DSAPublicKey && key.getParams() === null;
}

/** RFC 5280 6.1.4 (d) to (f): a certificate's key, with what it inherits. */
export function workingKey(certificate: X509Certificate, issuerKey: PublicKey): PublicKey {
  const key = certificate.getPublicKey();
  if (!inheritsParameters(key)) return key;
  if (!(issuerKey instanceof DSAPublicKey))
    reject('UNSPECIFIED', 'Its DSA key has no parameters, and none to inherit.');
  return decodePublicKey(sequence(keyInfoOf(issuerKey)[0].encoded, keyInfoOf(key)[1].encoded));
}
