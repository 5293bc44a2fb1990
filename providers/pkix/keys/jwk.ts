// Keys to and from JSON Web Keys (RFC 7517, RFC 7518 section 6, RFC 8037 and RFC 8812).
import { InvalidKeyException, InvalidKeySpecException } from '../../../src/exceptions.js';
import { ECKey, EdECKey, RSAKey, XECKey } from '../../../src/keys/asymmetric.js';
import { type Key, PrivateKey, type PublicKey, requireKey, SecretKey } from '../../../src/keys/key.js';
import { SecretKeySpec } from '../../../src/keys/secret-key-spec.js';
import { quote, typeName } from '../../../src/messages.js';
import { ECPoint, ECPrivateKeySpec, ECPublicKeySpec } from '../../../src/specs/ec.js';
import { PKCS8EncodedKeySpec, X509EncodedKeySpec } from '../../../src/specs/encoded-key.js';
import { RSAPrivateCrtKeySpec, RSAPrivateKeySpec, RSAPublicKeySpec } from '../../../src/specs/rsa.js';
import { fromBase64, toBase64 } from '../../../src/text.js';
import { octets } from '../../common/asn1-writer.js';
import { findCurve } from '../../common/ec/curves.js';
import { type EcKey, readEcPrivate, readEcPublic } from '../../common/ec/keys.js';
import { EDWARDS_CURVES, MONTGOMERY_CURVES } from '../../common/edwards/curves.js';
import { rawKey, readEdwardsPrivate, readMontgomeryPrivate } from '../../common/edwards/keys.js';
import { fromInteger, toInteger } from '../../common/numbers/integers.js';
import { type CrtNumbers, type RsaPublic, readRsaPrivate, readRsaPublic } from '../../common/rsa/keys.js';
import { EC } from './ec.js';
import { EDDSA, XDH } from './edwards.js';
import { makePrivate, makePublic } from './key-factory.js';
import { readPublicKeyInfo, writePrivateKeyInfo, writePublicKeyInfo } from './key-info.js';
import { keysMatch, publicKeyOf } from './matching.js';
import { RSA } from './rsa.js';

/** A JSON Web Key: the members that describe the key itself. Numbers and bytes are in base64url. */
export interface Jwk {
  kty?: string;
  alg?: string;
  crv?: string;
  x?: string;
  y?: string;
  d?: string;
  n?: string;
  e?: string;
  p?: string;
  q?: string;
  dp?: string;
  dq?: string;
  qi?: string;
  k?: string;
}

/** Java's name for each registered curve. */
const CURVES: Readonly<Record<string, string>> = {
  'P-256': 'secp256r1',
  'P-384': 'secp384r1',
  'P-521': 'secp521r1',
  secp256k1: 'secp256k1',
};

const CRT_MEMBERS = ['p', 'q', 'dp', 'dq', 'qi'] as const;

const base64url = (bytes: Uint8Array): string =>
  toBase64(bytes).replace(/=/g, '').replace(/\+/g, '-').replace(/\//g, '_');

function writeRsa(key: Key): Jwk {
  const write = (numbers: Record<string, bigint>): Jwk => ({
    kty: 'RSA',
    ...Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, base64url(fromInteger(value))])),
  });
  const secret = key instanceof PrivateKey && readRsaPrivate(key);
  if (!secret) {
    const { n, e } = readRsaPublic(key) as RsaPublic;
    return write({ n, e });
  }
  const { n, d, crt } = secret;
  if (!crt) throw new InvalidKeyException('A JWK needs the public exponent and two primes, which this RSA key lacks.');
  return write({ n, e: crt.e, d, p: crt.p, q: crt.q, dp: crt.dP, dq: crt.dQ, qi: crt.qInv });
}

function writeEc(key: PublicKey): Jwk {
  const { curve, bytes } = readEcPublic(key) as EcKey;
  const crv = Object.keys(CURVES).find((name) => CURVES[name] === curve.name);
  if (!crv) throw new InvalidKeyException(`JWK has no name for the curve ${curve.name}.`);
  const split = 1 + curve.fieldLength;
  return { kty: 'EC', crv, x: base64url(bytes.subarray(1, split)), y: base64url(bytes.subarray(split)) };
}

function writeOkp(key: PublicKey): Jwk {
  const info = readPublicKeyInfo(key.getEncoded());
  return { kty: 'OKP', crv: info.name, x: base64url(info.key) };
}

/** An RSA, EC, EdDSA, XDH or secret key as a JSON Web Key. That of a private or secret key holds the secret in clear. */
export function toJwk(key: Key | null): Jwk {
  const checked: Key = requireKey(key);
  const encoded = checked.getEncoded();
  if (!encoded) throw new InvalidKeyException(`The bytes of this ${checked} cannot be read.`);
  if (checked instanceof SecretKey) return { kty: 'oct', k: base64url(encoded) };
  if (checked instanceof RSAKey) return writeRsa(checked);
  if (!(checked instanceof ECKey || checked instanceof EdECKey || checked instanceof XECKey)) {
    throw new InvalidKeyException(`JWK has no form for this ${checked}. Use Pem, or getEncoded().`);
  }
  const write = checked instanceof ECKey ? writeEc : writeOkp;
  if (!(checked instanceof PrivateKey)) return write(checked);
  const read =
    checked instanceof ECKey ? readEcPrivate : checked instanceof EdECKey ? readEdwardsPrivate : readMontgomeryPrivate;
  const d = base64url((read(checked) as { bytes: Uint8Array }).bytes);
  return { ...write(publicKeyOf(checked) as PublicKey), d };
}

/** Padding and the standard alphabet pass, since hand-made keys often have them. */
function bytesIn(jwk: Jwk, member: keyof Jwk): Uint8Array {
  const text = jwk[member];
  if (text === undefined) throw new InvalidKeyException(`The JWK lacks its member "${member}".`);
  try {
    const bytes = fromBase64(text);
    if (bytes.length) return bytes;
  } catch {}
  throw new InvalidKeyException(`The JWK's member "${member}" is empty, or is not base64url.`);
}

const numberIn = (jwk: Jwk, member: keyof Jwk): bigint => toInteger(bytesIn(jwk, member));

function readRsa(jwk: Jwk): Key {
  const [n, e] = [numberIn(jwk, 'n'), numberIn(jwk, 'e')];
  const publicKey = makePublic(RSA, new RSAPublicKeySpec(n, e));
  if (jwk.d === undefined) return publicKey;
  const d = numberIn(jwk, 'd');
  // RFC 7518, 6.3.2: the other numbers are all there or all absent. A key of more primes still works by (n, d).
  if ('oth' in jwk || CRT_MEMBERS.every((member) => jwk[member] === undefined)) {
    return makePrivate(RSA, new RSAPrivateKeySpec(n, d));
  }
  const numbers = [n, e, d, ...CRT_MEMBERS.map((member) => numberIn(jwk, member))] as CrtNumbers;
  return makePrivate(RSA, new RSAPrivateCrtKeySpec(...numbers));
}

function unknown(member: string, value: unknown, known: readonly string[]): InvalidKeyException {
  const shown = typeof value === 'string' ? quote(value) : typeName(value);
  return new InvalidKeyException(`The JWK's "${member}" must be one of ${known.join(', ')}, got ${shown}.`);
}

function matching(privateKey: PrivateKey, publicKey: PublicKey): PrivateKey {
  if (keysMatch(privateKey, publicKey)) return privateKey;
  throw new InvalidKeyException('The JWK\'s "d" does not belong to its public key.');
}

function readEc(jwk: Jwk): Key {
  const name = Object.keys(CURVES).find((each) => each === jwk.crv);
  const curve = name && findCurve(CURVES[name]);
  if (!curve) throw unknown('crv', jwk.crv, Object.keys(CURVES));
  const publicKey = makePublic(EC, new ECPublicKeySpec(new ECPoint(numberIn(jwk, 'x'), numberIn(jwk, 'y')), curve));
  if (jwk.d === undefined) return publicKey;
  return matching(makePrivate(EC, new ECPrivateKeySpec(numberIn(jwk, 'd'), curve)), publicKey);
}

function readOkp(jwk: Jwk): Key {
  const sets = [...EDWARDS_CURVES, ...MONTGOMERY_CURVES];
  const set = sets.find(({ name }) => name === jwk.crv);
  if (!set) throw unknown('crv', jwk.crv, [...EDDSA.members, ...XDH.members]);
  const family = EDDSA.members.includes(set.name) ? EDDSA : XDH;
  const raw = (member: keyof Jwk): Uint8Array => rawKey<unknown>(set, bytesIn(jwk, member)).bytes;
  const publicKey = makePublic(family, new X509EncodedKeySpec(writePublicKeyInfo(set.name, undefined, raw('x'))));
  if (jwk.d === undefined) return publicKey;
  const encoded = writePrivateKeyInfo(set.name, undefined, octets(raw('d')));
  return matching(makePrivate(family, new PKCS8EncodedKeySpec(encoded)), publicKey);
}

/** Java's label for a secret key's `alg` (RFC 7518, 3.1, 4.1 and 5.1, and the names that WebCrypto adds). */
function labelOf(alg: unknown): string {
  const name = typeof alg === 'string' ? alg : '';
  if (/^HS(1|256|384|512)$/.test(name)) return `HmacSHA${name.slice(2)}`;
  return /^A(128|192|256)(GCM|GCMKW|KW|CBC|CTR)$/.test(name) ? 'AES' : 'Generic';
}

/**
 * The key in a JSON Web Key: a private one if it has `d`. A secret key is labelled `algorithm`, or else by its `alg`,
 * or else `Generic`. Throws InvalidKeySpecException for a bad one.
 */
export function fromJwk(jwk: Jwk, algorithm?: string): Key {
  if (typeof jwk !== 'object' || !jwk || ArrayBuffer.isView(jwk)) {
    throw new TypeError(`A JWK is an object, got ${typeName(jwk)}. Parse JSON text with JSON.parse.`);
  }
  try {
    if (jwk.kty === 'RSA') return readRsa(jwk);
    if (jwk.kty === 'EC') return readEc(jwk);
    if (jwk.kty === 'OKP') return readOkp(jwk);
    if (jwk.kty === 'oct') return new SecretKeySpec(bytesIn(jwk, 'k'), algorithm ?? labelOf(jwk.alg));
    if (Array.isArray((jwk as { keys?: unknown }).keys)) {
      throw new InvalidKeyException('This is a JWK Set. Pass one of its "keys".');
    }
    throw unknown('kty', jwk.kty, ['RSA', 'EC', 'OKP', 'oct']);
  } catch (error) {
    throw error instanceof InvalidKeyException ? new InvalidKeySpecException(error.message, error) : error;
  }
}
