import { InvalidKeyException } from '../../../src/exceptions.js';
import type { PublicKey } from '../../../src/keys/key.js';
import { type Asn1, readAsn1 } from '../../common/asn1-reader.js';

/** The algorithm and the bits of a key's SubjectPublicKeyInfo. */
export function keyInfoOf(key: PublicKey): Asn1[] {
  return readAsn1(key.getEncoded(), { what: 'The public key', Exception: InvalidKeyException }).items(2, 2);
}
