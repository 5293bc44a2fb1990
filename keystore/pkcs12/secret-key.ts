// Java stores a secret key as PKCS#8 whose private key is the raw bytes.
import { readAsn1 } from '../../providers/common/asn1-reader.js';
import * as der from '../../providers/common/asn1-writer.js';
import { nameOfOid, oidsOf } from '../../providers/common/oids.js';
import { KeyStoreException } from '../../src/exceptions.js';
import type { Key } from '../../src/keys/key.js';
import { quote } from '../../src/messages.js';
import { secretKeyOf } from '../secret-keys.js';
import { KEY_ASN1 } from '../stored-key.js';
import { isOid } from './attribute.js';

/** Java names these keys by OIDs that stand for more than the bare cipher, or that no service answers to. */
const KEY_OIDS: readonly (readonly [name: string, oid: string])[] = [
  ['DES', '1.3.14.3.2.7'],
  ['DESede', '1.3.14.3.2.17'],
  ['RC2', '1.2.840.113549.3.2'],
  ['Blowfish', '1.3.6.1.4.1.3029.1.1.2'],
];
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['RC4', 'ARCFOUR'],
  ['TRIPLEDES', 'DESEDE'],
  ['PBE', 'PBEWITHMD5ANDDES'],
]);

/** The key in a decrypted secret bag. An algorithm that has no name is named by its OID, as in Java. */
export function secretKeyIn(plain: Uint8Array): Key {
  const [, algorithm, bytes] = readAsn1(plain, KEY_ASN1).items(3);
  const { oid } = algorithm.algorithm();
  const name = KEY_OIDS.find((row) => row[1] === oid)?.[0] ?? nameOfOid(oid) ?? oid;
  // A key is labelled by its cipher alone: AES, not AES_256/CBC/NoPadding.
  return secretKeyOf(name.replace(/(_\d+)?\/[A-Z].*/, ''), bytes.octets());
}

/** What a secret bag encrypts. */
export function encodeSecretKey(algorithm: string, bytes: Uint8Array): Uint8Array {
  const name = SYNONYMS.get(algorithm.toUpperCase()) ?? algorithm.toUpperCase();
  const oid = isOid(name) ? name : (KEY_OIDS.find((row) => row[0].toUpperCase() === name)?.[1] ?? oidsOf(name)[0]);
  if (oid) return der.sequence(der.integer(0), der.algorithm(oid, der.nothing()), der.octets(bytes));
  throw new KeyStoreException(
    `PKCS#12 names a secret key's algorithm by an OID, and ${quote(algorithm)} has none. Label the key 'AES' or with an OID, or use JCEKS.`,
  );
}
