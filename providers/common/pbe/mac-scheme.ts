// The integrity check of a PKCS#12 file: RFC 7292's own MAC, or PBMAC1 (RFC 9579).
import { IOException, NoSuchAlgorithmException } from '../../../src/exceptions.js';
import { quote } from '../../../src/messages.js';
import { weaknessOfName } from '../../../src/policy.js';
import { requirePositive } from '../../../src/specs/arguments.js';
import type { RandomSource } from '../../../src/spi/request.js';
import { utf8 } from '../../../src/text.js';
import { type Asn1, readAsn1, Tag } from '../asn1-reader.js';
import * as der from '../asn1-writer.js';
import { hashOfHmac, pkcs12MacName } from '../hash-names.js';
import { Purpose, pkcs12Kdf } from '../kdf/pkcs12.js';
import { hmac, type KeyedHmac } from '../macs/hmac.js';
import { nameOfOid, oidsOf } from '../oids.js';
import type { Hash } from '../primitives.js';
import { randomBytes } from '../random/draw.js';
import type { Steps } from '../steps.js';
import { hashOfOid, prfOfOid } from './by-oid.js';
import { pbkdf2Identifier, readKdf, requireParameters } from './kdf-identifier.js';
import { checkWork, SALT_LENGTH, type SchemeFacts } from './scheme.js';

/** With a shorter PBMAC1 key, a forger could guess the key and need no password. */
const SHORTEST_KEY = 20;

/** A password-based MAC with all of its parameters. Passwords and limits are as in `PbeScheme`. */
export interface MacScheme extends SchemeFacts {
  compute(password: string | null, content: Uint8Array): Steps<Uint8Array>;
  /** The MacData that holds a MAC. */
  encode(mac: Uint8Array): Uint8Array;
  /** The same scheme with a fresh salt. */
  renew(random: RandomSource): MacScheme;
}

function macData(algorithm: Uint8Array, mac: Uint8Array, salt: Uint8Array, iterations: number): Uint8Array {
  // DER leaves out the default count of 1.
  return der.sequence(
    der.sequence(algorithm, der.octets(mac)),
    der.octets(salt),
    iterations > 1 && der.integer(iterations),
  );
}

function withCompute(
  scheme: Omit<MacScheme, 'compute'>,
  derive: (password: string | null) => Steps<Uint8Array>,
  keyed: (key: Uint8Array) => Pick<KeyedHmac, 'run'>,
): MacScheme {
  return {
    ...scheme,
    weakness: weaknessOfName(scheme.name) ?? scheme.weakness,
    *compute(password, content) {
      checkWork(scheme);
      const key = yield* derive(password);
      const mac = keyed(key).run(content);
      key.fill(0);
      return mac;
    },
  };
}

function pkcs12Mac(oid: string, hash: Hash, salt: Uint8Array, iterations: number): MacScheme {
  return withCompute(
    {
      name: pkcs12MacName(hash.name),
      iterations,
      cost: iterations,
      encode: (mac) => macData(der.algorithm(oid, der.nothing()), mac, salt, iterations),
      renew: (random) => pkcs12Mac(oid, hash, randomBytes(random, SALT_LENGTH), iterations),
    },
    (password) => pkcs12Kdf(hash, Purpose.MAC, password, salt, iterations, hash.digestLength),
    (key) => hmac(hash, key),
  );
}

function newPbmac1(kdf: Uint8Array, prfOid: string): MacScheme {
  const params = der.sequence(kdf, der.algorithm(prfOid, der.nothing()));
  return pbmac1(readAsn1(der.algorithm(oidsOf('PBMAC1')[0], params), { what: 'The MAC', Exception: IOException }));
}

function pbmac1(identifier: Asn1): MacScheme {
  const [first, second] = requireParameters(identifier).items(2, 2);
  const prfOid = second.algorithm().oid;
  const [kdf, prf] = [readKdf(first), prfOfOid(prfOid)];
  const keyLength = kdf.keyLength ?? identifier.fail('its PBMAC1 parameters have no key length');
  if (keyLength < Math.min(SHORTEST_KEY, prf.length)) identifier.fail(`its PBMAC1 key has only ${keyLength} bytes`);
  const encoded = identifier.encoded.slice();
  return withCompute(
    {
      name: `PBMAC1With${prf.name}`,
      weakness: weaknessOfName(kdf.name),
      iterations: kdf.iterations,
      cost: kdf.cost(keyLength),
      // Readers ignore the outer salt and count, but the salt may not be empty.
      encode: (mac) => macData(encoded, mac, utf8('NOT USED'), 1),
      renew: (random) => newPbmac1(kdf.withSalt(randomBytes(random, SALT_LENGTH)), prfOid),
    },
    (password) => {
      kdf.check(IOException);
      return kdf.derive(password, keyLength);
    },
    prf.keyed,
  );
}

/** Reads a MacData. An unsupported part is a NoSuchAlgorithmException that names it. */
export function readMacData(element: Asn1): { scheme: MacScheme; mac: Uint8Array } {
  const [digestInfo, ...rest] = element.items(1, 3);
  // PBMAC1 has no use for the salt, so some writers leave it out.
  const [salt, count] = rest.length === 1 && rest[0].tag === Tag.INTEGER ? [undefined, rest[0]] : rest;
  const [identifier, digest] = digestInfo.items(2, 2);
  const { oid } = identifier.algorithm();
  // The count defaults to 1, and OpenSSL reads 0 as 1.
  const scheme =
    nameOfOid(oid) === 'PBMAC1'
      ? pbmac1(identifier)
      : pkcs12Mac(oid, hashOfOid(oid), salt?.octets().slice() ?? new Uint8Array(0), count?.count() || 1);
  return { scheme, mac: digest.octets().slice() };
}

/** A scheme by a name such as `HmacPBESHA256` or `PBMAC1WithHmacSHA256`, with a fresh salt. */
export function newMacScheme(name: string, iterations: number, random: RandomSource): MacScheme {
  requirePositive(iterations, 'The iteration count');
  const [, digest, prf] = /^(?:HmacPBE(.+)|PBMAC1With(Hmac.+))$/i.exec(name) ?? [];
  const [oid] = oidsOf(digest ? hashOfHmac(digest) : (prf ?? ''));
  if (!oid) {
    throw new NoSuchAlgorithmException(
      `${quote(name)} is not a PKCS#12 MAC, such as HmacPBESHA256 or PBMAC1WithHmacSHA256.`,
    );
  }
  const salt = randomBytes(random, SALT_LENGTH);
  if (digest) return pkcs12Mac(oid, hashOfOid(oid), salt, iterations);
  return newPbmac1(pbkdf2Identifier(oid, salt, iterations, prfOfOid(oid).length), oid);
}
