// The key encryption of JKS: a SHA-1 keystream from a salt, and a SHA-1 check over the plain key.
import { readAsn1 } from '../../providers/common/asn1-reader.js';
import * as der from '../../providers/common/asn1-writer.js';
import { findHash } from '../../providers/common/find-hash.js';
import { randomBytes } from '../../providers/common/random/draw.js';
import { concatBytes, equalBytes } from '../../src/bytes.js';
import { SecureRandom } from '../../src/engines/secure-random.js';
import { UnrecoverableKeyException } from '../../src/exceptions.js';
import { tolerate } from '../errors.js';
import { applyPolicy, spellings } from '../schemes.js';
import { encryptedKey, KEY_ASN1, privateKeyIn, type StoredKey, splitEncryptedKey } from '../stored-key.js';
import { toUtf16 } from '../utf16.js';

const OID = '1.3.6.1.4.1.42.2.17.1.1';
const SCHEME = {
  name: 'JKSKeyProtector',
  iterations: null,
  cost: 1,
  weakness: 'one SHA-1 hash tests a guess at the password',
} as const;

/** The length of a SHA-1 digest, and so of the salt, the check and the file's trailer. */
export const DIGEST_LENGTH = 20;

/** SHA-1 over the password and then the parts, on which all of JKS is built. */
export function digestWith(password: string, ...parts: Uint8Array[]): Uint8Array {
  return findHash('SHA-1').run(concatBytes([toUtf16(password), ...parts]));
}

/** The passwords that a writer may have hashed for this one. None counts as the empty one. */
export function jksSpellings(password: string | null): string[] {
  return spellings(password).filter((spelling) => spelling !== null);
}

function applyKeystream(password: string, salt: Uint8Array, data: Uint8Array): Uint8Array {
  let block = salt;
  return data.map((byte, i) => {
    if (i % DIGEST_LENGTH === 0) block = digestWith(password, block);
    return byte ^ block[i % DIGEST_LENGTH];
  });
}

function jksKey(encoded: Uint8Array, data: Uint8Array): StoredKey {
  return {
    encoded,
    scheme: () => SCHEME,
    *open(password) {
      applyPolicy(SCHEME);
      if (data.length <= 2 * DIGEST_LENGTH) throw new UnrecoverableKeyException('The stored key is cut short.');
      for (const spelling of jksSpellings(password)) {
        yield;
        const salt = data.subarray(0, DIGEST_LENGTH);
        const plain = applyKeystream(spelling, salt, data.subarray(DIGEST_LENGTH, -DIGEST_LENGTH));
        if (equalBytes(digestWith(spelling, plain), data.subarray(-DIGEST_LENGTH))) return plain;
      }
      return undefined;
    },
    decode: privateKeyIn,
  };
}

/** Encrypts PKCS#8 bytes. */
export function protectJksKey(plain: Uint8Array, password: string): StoredKey {
  applyPolicy(SCHEME);
  const salt = randomBytes(new SecureRandom(), DIGEST_LENGTH);
  const data = concatBytes([salt, applyKeystream(password, salt, plain), digestWith(password, plain)]);
  return jksKey(der.sequence(der.algorithm(OID, der.nothing()), der.octets(data)), data);
}

/** The key in an EncryptedPrivateKeyInfo, under this protector or any password-based scheme. */
export function readProtectedKey(encoded: Uint8Array): StoredKey {
  const info = readAsn1(encoded, KEY_ASN1);
  const { oid, data } = splitEncryptedKey(info);
  return oid === OID ? jksKey(encoded, data) : { ...encryptedKey(info), encoded };
}

/** As `readProtectedKey`. Java stores whatever bytes it is given, so a broken key fails only when it is asked for. */
export function lazyProtectedKey(encoded: Uint8Array): StoredKey {
  return {
    encoded,
    scheme: () => tolerate(() => readProtectedKey(encoded).scheme()) ?? { name: 'unknown', iterations: null, cost: 0 },
    open: (password) => readProtectedKey(encoded).open(password),
    decode: privateKeyIn,
  };
}
