// Private keys in PEM blocks. Their form is told from the content, since labels are often wrong.
import { type Asn1Source, readAsn1, Tag } from '../../providers/common/asn1-reader.js';
import { dsaToPkcs8, pkcs1ToPkcs8, sec1ToPkcs8 } from '../../providers/pkix/keys/traditional.js';
import { kindOfBlock } from '../../providers/pkix/text/identify.js';
import { type PemBlock, writePem } from '../../providers/pkix/text/pem.js';
import { tolerate } from '../errors.js';
import { encryptedKey, KEY_ASN1, plainKey, privateKeyIn, type StoredKey } from '../stored-key.js';
import { decryptLegacy, legacyScheme } from './legacy-encryption.js';

/** The integers of OpenSSL's DSA key. PKCS#1 has more. */
const DSA_FIELDS = 6;

/** True for the block of a private key, encrypted or not. */
export function isKeyBlock(block: PemBlock): boolean {
  return ['private-key', 'encrypted-key'].includes(kindOfBlock(block));
}

/** The key in DER of any form: PKCS#8 plain or encrypted, PKCS#1, SEC1 or OpenSSL's DSA. */
export function keyInDer(bytes: Uint8Array, source: Asn1Source, ecParameters?: Uint8Array): StoredKey {
  const element = readAsn1(bytes, source);
  const fields = element.items(2);
  const { Exception } = source;
  if (fields[0].tag === Tag.SEQUENCE) return encryptedKey(element);
  if (fields[1].tag === Tag.SEQUENCE) return plainKey(bytes.slice());
  if (fields[1].tag === Tag.OCTET_STRING) return plainKey(sec1ToPkcs8(bytes, Exception, ecParameters));
  return plainKey(fields.length === DSA_FIELDS ? dsaToPkcs8(bytes, Exception) : pkcs1ToPkcs8(bytes, Exception));
}

/** The key in a block. `previous` is the block before it, where `openssl ecparam` puts the curve. */
export function keyInBlock(
  block: PemBlock,
  previous: PemBlock | undefined,
  { what, Exception }: Asn1Source,
): StoredKey {
  const ecParameters = previous?.label === 'EC PARAMETERS' ? previous.der : undefined;
  const dekInfo = block.headers.get('DEK-Info');
  if (!dekInfo) return keyInDer(block.der, { what: `${what}'s key at line ${block.line}`, Exception }, ecParameters);
  return {
    encoded: block.der,
    scheme: () => legacyScheme(dekInfo.split(',')[0]),
    *open(password) {
      yield;
      const plain = decryptLegacy(dekInfo, password ?? '', block.der);
      const key = plain && tolerate(() => keyInDer(plain, KEY_ASN1, ecParameters));
      plain?.fill(0);
      return key?.encoded;
    },
    decode: privateKeyIn,
  };
}

/** The block of a key in PKCS#8, plain or encrypted. */
export function writeKeyBlock(key: StoredKey): string {
  return writePem(key.scheme() ? 'ENCRYPTED PRIVATE KEY' : 'PRIVATE KEY', key.encoded);
}
