import { IOException } from '../../../src/exceptions.js';
import { weaknessOfName } from '../../../src/policy.js';
import { type Asn1, readAsn1, Tag } from '../asn1-reader.js';
import * as der from '../asn1-writer.js';
import { ECB_WEAKNESS } from '../cipher/block-spi.js';
import { nameOfOid, oidsOf } from '../oids.js';
import { type CipherName, type Pbes2Cipher, parseCipherName, readCipher } from './cipher-identifier.js';
import { type PasswordKdf, pbkdf2Identifier, readKdf, requireParameters } from './kdf-identifier.js';

/** PBES2-params (RFC 8018 A.4), read. */
export interface Pbes2 {
  /** In Java's pattern, such as `PBEWithHmacSHA256AndAES_256`. */
  readonly name: string;
  readonly kdf: PasswordKdf;
  readonly cipher: Pbes2Cipher;
  /** In bytes. */
  readonly keyLength: number;
  /** Why one of its parts is weak, as a clause. */
  readonly weakness: string | undefined;
}

/** What a name such as `PBEWithHmacSHA256AndAES_256` fixes. */
export interface Pbes2Suite {
  readonly prfOid: string;
  readonly cipherOid: string;
  readonly cipher: CipherName;
  readonly keyLength: number;
}

function asAes256(identifier: Asn1): Pbes2Cipher {
  const renamed = der.algorithm(oidsOf('AES_256/CBC/NoPadding')[0], requireParameters(identifier).encoded);
  return readCipher(readAsn1(renamed, { what: 'The scheme', Exception: IOException }));
}

/** Reads PBES2-params. */
export function readPbes2(params: Asn1): Pbes2 {
  const fields = params.items(2, 2);
  // Early JDKs wrapped the parameters in a second AlgorithmIdentifier.
  const [first, second] = fields[0].tag === Tag.OID ? fields[1].items(2, 2) : fields;
  const [kdf, named] = [readKdf(first), readCipher(second)];
  // NSS before 3.31 stated and used a 32-byte key, whichever size of AES it named.
  const cipher = kdf.keyLength === 32 && /^AES_(128|192)$/.test(named.label) ? asAes256(second) : named;
  const keyLength = kdf.keyLength ?? cipher.keyLength ?? cipher.defaultKeyLength;
  if (keyLength !== (cipher.keyLength ?? keyLength))
    params.fail(`it gives ${cipher.label} a key of ${keyLength} bytes`);
  const name = `PBEWith${kdf.name}And${cipher.label}`;
  const weakness = weaknessOfName(name) ?? (cipher.mode === 'ECB' ? ECB_WEAKNESS : undefined);
  return { name, kdf, cipher, keyLength, weakness };
}

/** The suite of a case-blind name, if it joins an HMAC that has an OID to a CBC cipher with one key size. */
export function pbes2Suite(name: string): Pbes2Suite | undefined {
  const [, prf = '', label = ''] = /^PBEWith(Hmac.{1,20})And(.+)$/i.exec(name) ?? [];
  const [prfOid] = oidsOf(prf);
  const [cipherOid] = [...oidsOf(`${label}/CBC/NoPadding`), ...oidsOf(`${label}/CBC`)];
  if (!prfOid || !cipherOid) return undefined;
  const cipher = parseCipherName(nameOfOid(cipherOid) as string);
  return cipher.keyLength ? { prfOid, cipherOid, cipher, keyLength: cipher.keyLength } : undefined;
}

/** PBES2-params for a suite. */
export function encodePbes2(suite: Pbes2Suite, salt: Uint8Array, iterations: number, iv: Uint8Array): Uint8Array {
  return der.sequence(
    pbkdf2Identifier(suite.prfOid, salt, iterations, suite.keyLength),
    der.algorithm(suite.cipherOid, der.octets(iv)),
  );
}
