// Keys to and from Node's KeyObject.
import { createPrivateKey, createPublicKey, createSecretKey, type KeyObject } from 'node:crypto';
import { types } from 'node:util';
import { InvalidKeyException } from '../../src/exceptions.js';
import { type Key, PublicKey, requireKey, SecretKey } from '../../src/keys/key.js';
import { takeSecretKey } from '../../src/keys/secret-key-spec.js';
import { typeName } from '../../src/messages.js';
import { decodePrivateKey, decodePublicKey } from '../pkix/keys/decode.js';
import { takeSecret } from './buffers.js';

/** A key as a KeyObject of `node:crypto`. Throws InvalidKeyException for one that the running Node cannot take. */
export function toKeyObject(key: Key | null): KeyObject {
  const checked = requireKey(key);
  const encoded = checked.getEncoded();
  if (!encoded) throw new InvalidKeyException(`The bytes of this ${checked} cannot be read.`);
  try {
    if (checked instanceof SecretKey) return createSecretKey(encoded);
    const der = { key: encoded as Buffer, format: 'der' } as const;
    return checked instanceof PublicKey
      ? createPublicKey({ ...der, type: 'spki' })
      : createPrivateKey({ ...der, type: 'pkcs8' });
  } catch (error) {
    throw new InvalidKeyException(`This runtime's node:crypto does not take this ${checked}.`, error);
  } finally {
    encoded.fill(0);
  }
}

function derOf(key: KeyObject): Uint8Array {
  try {
    return takeSecret(key.export({ format: 'der', type: key.type === 'public' ? 'spki' : 'pkcs8' }));
  } catch (error) {
    throw new InvalidKeyException(`This runtime's node:crypto cannot export this ${key.asymmetricKeyType} key.`, error);
  }
}

/** A KeyObject as a key. A secret one has no algorithm of its own, so it is labelled `algorithm`. */
export function fromKeyObject(key: KeyObject, algorithm = 'Generic'): Key {
  if (!types.isKeyObject(key)) throw new InvalidKeyException(`Expected a KeyObject, got ${typeName(key)}.`);
  if (key.type === 'secret') return takeSecretKey(key.export(), algorithm);
  const decode = key.type === 'public' ? decodePublicKey : decodePrivateKey;
  return decode(derOf(key), InvalidKeyException);
}
