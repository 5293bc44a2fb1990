// OpenSSL's "traditional" forms, which are what PKCS#8 and SubjectPublicKeyInfo wrap.
import { type ExceptionClass, InvalidKeySpecException } from '../../../src/exceptions.js';
import { ECPublicKey } from '../../../src/keys/asymmetric.js';
import { readAsn1 } from '../../common/asn1-reader.js';
import { bits, explicit, integer, nothing, octets, sequence } from '../../common/asn1-writer.js';
import { decodePrivateKey } from './decode.js';
import { readSec1 } from './ec.js';
import {
  type KeyInfo,
  readPrivateKeyInfo,
  readPublicKeyInfo,
  writePrivateKeyInfo,
  writePublicKeyInfo,
} from './key-info.js';
import { publicKeyOf } from './matching.js';

function requireAlgorithm(info: KeyInfo, name: string, form: string, Exception: ExceptionClass): KeyInfo {
  if (info.name === name) return info;
  throw new Exception(`${form} holds only ${name} keys, not ${info.name}.`);
}

/** `RSA PRIVATE KEY` to PKCS#8. */
export function pkcs1ToPkcs8(der: Uint8Array, Exception: ExceptionClass = InvalidKeySpecException): Uint8Array {
  readAsn1(der, { what: 'The PKCS#1 private key', Exception }).items(9, 10);
  return writePrivateKeyInfo('RSA', nothing(), der);
}

/** `RSA PUBLIC KEY` to SubjectPublicKeyInfo. */
export function pkcs1ToSpki(der: Uint8Array, Exception: ExceptionClass = InvalidKeySpecException): Uint8Array {
  readAsn1(der, { what: 'The PKCS#1 public key', Exception }).items(2, 2);
  return writePublicKeyInfo('RSA', nothing(), der);
}

/** `EC PRIVATE KEY` to PKCS#8, as OpenSSL converts it. `ecParameters` serve if the key names no curve. */
export function sec1ToPkcs8(
  der: Uint8Array,
  Exception: ExceptionClass = InvalidKeySpecException,
  ecParameters?: Uint8Array,
): Uint8Array {
  const { scalar, params, point } = readSec1(readAsn1(der, { what: 'The SEC1 private key', Exception }));
  const curve = params?.encoded ?? ecParameters;
  if (!curve) throw new Exception('The SEC1 private key does not name its curve.');
  return writePrivateKeyInfo('EC', curve, sequence(integer(1), octets(scalar), point && explicit(1, point.encoded)));
}

/** `DSA PRIVATE KEY` to PKCS#8. */
export function dsaToPkcs8(der: Uint8Array, Exception: ExceptionClass = InvalidKeySpecException): Uint8Array {
  const [, p, q, g, , x] = readAsn1(der, { what: 'The DSA private key', Exception }).items(6, 6);
  return writePrivateKeyInfo('DSA', sequence(p.encoded, q.encoded, g.encoded), x.encoded);
}

/** PKCS#8 to `RSA PRIVATE KEY`. */
export function pkcs8ToPkcs1(der: Uint8Array, Exception: ExceptionClass = InvalidKeySpecException): Uint8Array {
  return requireAlgorithm(readPrivateKeyInfo(der, Exception), 'RSA', 'PKCS#1', Exception).key.slice();
}

/** SubjectPublicKeyInfo to `RSA PUBLIC KEY`. */
export function spkiToPkcs1(der: Uint8Array, Exception: ExceptionClass = InvalidKeySpecException): Uint8Array {
  return requireAlgorithm(readPublicKeyInfo(der, Exception), 'RSA', 'PKCS#1', Exception).key.slice();
}

/** PKCS#8 to `EC PRIVATE KEY`. Java omits the public point, which some readers need, so it is computed. */
export function pkcs8ToSec1(der: Uint8Array, Exception: ExceptionClass = InvalidKeySpecException): Uint8Array {
  const info = requireAlgorithm(readPrivateKeyInfo(der, Exception), 'EC', 'SEC1', Exception);
  const { scalar, params = info.params, point } = readSec1(readAsn1(info.key, { what: 'The EC key', Exception }));
  const derived = point ? undefined : publicKeyOf(decodePrivateKey(der, Exception));
  const publicField =
    derived instanceof ECPublicKey ? bits(readPublicKeyInfo(derived.getEncoded()).key) : point?.encoded;
  return sequence(
    integer(1),
    octets(scalar),
    params && explicit(0, params.encoded),
    publicField && explicit(1, publicField),
  );
}
