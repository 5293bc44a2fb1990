// Keys to and from Node's KeyObject.
import { createPrivateKey, createPublicKey, createSecretKey, type KeyObject } from 'node:crypto';
import { types } from 'node:util';
import { InvalidKeyException } from '../../src/exceptions.js';
import { type Key, PublicKey, requireKey, SecretKey } from '../../src/keys/key.js';
import { SecretKeySpec } from '../../src/keys/secret-key-spec.js';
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
  }
}

/** A KeyObject as a key. A secret one has no algorithm of its own, so it is labelled `algorithm`. */
export function fromKeyObject(key: KeyObject, algorithm = 'Generic'): Key {
  if (!types.isKeyObject(key)) throw new InvalidKeyException(`Expected a KeyObject, got ${typeName(key)}.`);
  if (key.type === 'public') {
    return decodePublicKey(new Uint8Array(key.export({ format: 'der', type: 'spki' })), InvalidKeyException);
  }
  if (key.type === 'private') {
    return decodePrivateKey(takeSecret(key.export({ format: 'der', type: 'pkcs8' })), InvalidKeyException);
  }
  return new SecretKeySpec(key.export(), algorithm);
}
