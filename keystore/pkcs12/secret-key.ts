// Java stores a secret key as PKCS#8 whose private key is the raw bytes.
import { readAsn1 } from '../../providers/common/asn1-reader.js';
import * as der from '../../providers/common/asn1-writer.js';
import { nameOfOid, oidsOf } from '../../providers/common/oids.js';
import { isOid } from '../../providers/pkix/x509/fields.js';
import { KeyStoreException } from '../../src/exceptions.js';
import type { Key } from '../../src/keys/key.js';
import { quote } from '../../src/messages.js';
import { secretKeyOf } from '../secret-keys.js';
import { KEY_ASN1, plainKey, type StoredKey } from '../stored-key.js';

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

const KEY_ALGORITHM = /^(AES|ARCFOUR|ARIA|Blowfish|Camellia|CAST5|ChaCha20|DES|Hmac|IDEA|RC2|SEED)/;

/** A key is labelled by its cipher alone: AES, not AES_256/CBC/NoPadding. */
function labelOf(oid: string): string {
  const name = KEY_OIDS.find((row) => row[1] === oid)?.[0] ?? nameOfOid(oid) ?? oid;
  return name.replace(/(_\d+)?\/[A-Z].*/, '');
}

/** A label says less than its OID, so a key that is copied or renamed is written with the OID that it was read with. */
const readWith = new WeakMap<Key, string>();

/** Most ciphers have an OID only together with a mode, and some with a key size too. */
function oidOf(algorithm: string, length: number): string | undefined {
  const name = SYNONYMS.get(algorithm.toUpperCase()) ?? algorithm.toUpperCase();
  if (isOid(name)) return name;
  const javas = KEY_OIDS.find((row) => row[0].toUpperCase() === name);
  return javas?.[1] ?? [name, `${name}/CBC`, `${name}_${8 * length}/CBC`].flatMap(oidsOf)[0];
}

const keyInfo = (oid: string, bytes: Uint8Array): Uint8Array =>
  der.sequence(der.integer(0), der.algorithm(oid, der.nothing()), der.octets(bytes));

/** The key in a decrypted secret bag. An algorithm that has no name is named by its OID, as in Java. */
export function secretKeyIn(plain: Uint8Array): Key {
  const [, algorithm, bytes] = readAsn1(plain, KEY_ASN1).items(3);
  const { oid } = algorithm.algorithm();
  const key = secretKeyOf(labelOf(oid), bytes.octets());
  readWith.set(key, oid);
  return key;
}

/** The key in a secret bag as RFC 7292 4.2.5 foresees it: bare bytes, typed by the OID of a cipher or a MAC. */
export function bareSecretKey(oid: string, bytes: Uint8Array): StoredKey | undefined {
  const isKey = bytes.length > 0 && KEY_ALGORITHM.test(labelOf(oid));
  return isKey ? { ...plainKey(keyInfo(oid, bytes)), decode: secretKeyIn } : undefined;
}

/** What a secret bag encrypts. */
export function encodeSecretKey(key: Key, bytes: Uint8Array): Uint8Array {
  const algorithm = key.getAlgorithm();
  const oid = readWith.get(key) ?? oidOf(algorithm, bytes.length);
  if (oid) return keyInfo(oid, bytes);
  throw new KeyStoreException(
    `PKCS#12 names a secret key's algorithm by an OID, and ${quote(algorithm)} has none. Label the key 'AES' or with an OID, or use JCEKS.`,
  );
}
