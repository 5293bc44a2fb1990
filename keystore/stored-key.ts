import { type Asn1, type Asn1Source, readAsn1, Tag } from '../providers/common/asn1-reader.js';
import * as der from '../providers/common/asn1-writer.js';
import { type PbeScheme, readScheme } from '../providers/common/pbe/scheme.js';
import type { Steps } from '../providers/common/steps.js';
import { decodePrivateKey } from '../providers/pkix/keys/decode.js';
import { UnrecoverableKeyException } from '../src/exceptions.js';
import type { Key } from '../src/keys/key.js';
import { tolerate } from './errors.js';
import { decrypt, encrypt, type Scheme } from './schemes.js';

/** A key as a file holds it. It is decrypted only on demand, and saved again as it is. */
export interface StoredKey {
  /** PKCS#8, an EncryptedPrivateKeyInfo, or a format's own envelope. */
  readonly encoded: Uint8Array;
  /** Its encryption, with the work that `open` takes, or null if it has none. */
  scheme(): (Scheme & { readonly cost: number }) | null;
  /** The bytes inside. Undefined means that the password is wrong. */
  open(password: string | null): Steps<Uint8Array | undefined>;
  /** The key in what `open` gave. */
  decode(plain: Uint8Array): Key;
}

/** How to read the ASN.1 of one key. Java's providers let bytes follow a decrypted key. */
export const KEY_ASN1: Asn1Source = { what: 'The stored key', Exception: UnrecoverableKeyException, trailing: true };

/** The private key in PKCS#8 bytes. */
export function privateKeyIn(plain: Uint8Array): Key {
  return decodePrivateKey(readAsn1(plain, KEY_ASN1).encoded, UnrecoverableKeyException);
}

/** True for the outline of PKCS#8, which noise from a wrong password does not have. */
function isKeyInfo(plain: Uint8Array): boolean {
  const fields = tolerate(() => readAsn1(plain, KEY_ASN1).items(3));
  return fields?.[0].tag === Tag.INTEGER && fields[1].tag === Tag.SEQUENCE && fields[2].tag === Tag.OCTET_STRING;
}

/** A private key in unencrypted PKCS#8. */
export function plainKey(encoded: Uint8Array): StoredKey {
  return {
    encoded,
    scheme: () => null,
    *open() {
      yield;
      return encoded.slice();
    },
    decode: privateKeyIn,
  };
}

/** The parts of an EncryptedPrivateKeyInfo. pkijs's class would re-encode the parameters, which are kept as they are. */
export function splitEncryptedKey(info: Asn1): { oid: string; algorithm: Uint8Array; data: Uint8Array } {
  const [algorithm, data] = info.items(2, 2);
  return { oid: algorithm.algorithm().oid, algorithm: algorithm.encoded, data: data.octets() };
}

/** A key in an EncryptedPrivateKeyInfo. A scheme that is unknown or broken fails only when the key is asked for. */
export function encryptedKey(info: Asn1, decode: StoredKey['decode'] = privateKeyIn): StoredKey {
  const { oid, algorithm, data } = splitEncryptedKey(info);
  const scheme = (): PbeScheme => readScheme(readAsn1(algorithm, KEY_ASN1));
  return {
    encoded: der.sequence(algorithm, der.octets(data)),
    scheme: () => tolerate(scheme) ?? { name: oid, iterations: null, cost: 0 },
    open: (password) => decrypt(scheme(), password, data, isKeyInfo),
    decode,
  };
}

/** Encrypts PKCS#8 bytes under a scheme that has not been used before. */
export function* encryptKey(
  plain: Uint8Array,
  scheme: PbeScheme,
  password: string | null,
  decode?: StoredKey['decode'],
): Steps<StoredKey> {
  const info = der.sequence(scheme.encoded, der.octets(yield* encrypt(scheme, password, plain)));
  return encryptedKey(readAsn1(info, KEY_ASN1), decode);
}
