import { KeyFactory } from '../../../src/engines/key-factory.js';
import { GeneralSecurityException, InvalidKeyException } from '../../../src/exceptions.js';
import { PublicKey } from '../../../src/keys/key.js';
import { X509EncodedKeySpec } from '../../../src/specs/encoded-key.js';
import { type Asn1, readAsn1 } from '../../common/asn1-reader.js';
import { nameOfOid } from '../../common/oids.js';

/** A SubjectPublicKeyInfo that is not yet a key. */
export interface SubjectKey {
  readonly oid: string;
  readonly encoded: Uint8Array;
}

/** A key that no provider reads. Its certificate can still be listed and stored, and an engine says what is wrong. */
class OpaquePublicKey extends PublicKey {
  readonly #info: SubjectKey;

  constructor(info: SubjectKey) {
    super();
    this.#info = info;
  }

  getAlgorithm(): string {
    return nameOfOid(this.#info.oid) ?? this.#info.oid;
  }

  getFormat(): string {
    return 'X.509';
  }

  getEncoded(): Uint8Array {
    return this.#info.encoded.slice();
  }
}

/** Checks the outline of a SubjectPublicKeyInfo. */
export function readSubjectKey(info: Asn1): SubjectKey {
  return { oid: info.items(2, 2)[0].algorithm().oid, encoded: info.encoded };
}

/** The two fields of a key's SubjectPublicKeyInfo. */
export function keyInfoOf(key: PublicKey): Asn1[] {
  return readAsn1(key.getEncoded(), { what: 'The public key', Exception: InvalidKeyException }).items(2, 2);
}

const keys = new WeakMap<SubjectKey, PublicKey>();

/** The key, from the first provider that reads it. */
export function publicKeyOf(info: SubjectKey): PublicKey {
  try {
    const factory = (): KeyFactory => KeyFactory.getInstance(nameOfOid(info.oid) ?? info.oid);
    const key = keys.get(info) ?? factory().generatePublic(new X509EncodedKeySpec(info.encoded));
    keys.set(info, key);
    return key;
  } catch (error) {
    if (error instanceof GeneralSecurityException) return new OpaquePublicKey(info);
    throw error;
  }
}
