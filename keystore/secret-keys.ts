import { SecretKeyFactory } from '../src/engines/secret-key-factory.js';
import { UnrecoverableKeyException } from '../src/exceptions.js';
import type { SecretKey } from '../src/keys/key.js';
import { SecretKeySpec } from '../src/keys/secret-key-spec.js';
import { PBEKeySpec } from '../src/specs/pbe.js';
import { toUtf8String } from '../src/text.js';
import { tolerate } from './errors.js';

/** A secret key of any algorithm. A stored password, as from `keytool -importpass`, becomes a PBE key again. */
export function secretKeyOf(algorithm: string, bytes: Uint8Array): SecretKey {
  if (/^PBE/i.test(algorithm)) {
    const spec = new PBEKeySpec(toUtf8String(bytes));
    const key = tolerate(() => SecretKeyFactory.getInstance(algorithm).generateSecret(spec));
    if (key && key.getEncoded()?.join() === bytes.join()) return key;
  }
  if (bytes.length === 0) throw new UnrecoverableKeyException('The stored key is empty.');
  return new SecretKeySpec(bytes, algorithm);
}
