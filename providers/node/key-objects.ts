import { createPrivateKey, createPublicKey, type KeyObject } from 'node:crypto';
import { type Key, type PrivateKey, PublicKey } from '../../src/keys/key.js';
import { perKey } from '../common/memo.js';
import { decodePublicKey } from '../pkix/keys/decode.js';
import { publicKeyOf } from '../pkix/keys/matching.js';
import { plainEncodingOf } from '../pkix/keys/plain-encoding.js';
import { ifSupported } from './support.js';

/** Node's form of a validated key, or undefined if it cannot take it. Importing costs more than most operations. */
export const keyObjectOf: (key: Key) => KeyObject | undefined = /* @__PURE__ */ perKey((key: Key) => {
  const der = plainEncodingOf(key) as Buffer;
  return ifSupported(() =>
    key instanceof PublicKey
      ? createPublicKey({ key: der, format: 'der', type: 'spki' })
      : createPrivateKey({ key: der, format: 'der', type: 'pkcs8' }),
  );
});

/** The public half of a new key, by OpenSSL's constant-time arithmetic wherever the running Node can import it. */
export function nodePublicKeyOf(key: PrivateKey): PublicKey | undefined {
  const object = keyObjectOf(key);
  const spki = object && ifSupported(() => createPublicKey(object).export({ format: 'der', type: 'spki' }));
  return spki ? decodePublicKey(new Uint8Array(spki)) : publicKeyOf(key);
}
