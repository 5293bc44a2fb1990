import { diffieHellman } from 'node:crypto';
import type { AgreementBackend } from '../common/agreement.js';
import { takeSecret } from './buffers.js';
import { keyObjectOf } from './key-objects.js';
import { ifSupported } from './support.js';

/** Any key agreement by OpenSSL, for the keys that `accepts` passes. OpenSSL refuses a degenerate secret. */
export function nodeAgreement<K>(accepts: (key: K) => boolean): AgreementBackend<K> {
  return (ours, key) => {
    const privateKey = accepts(ours) && keyObjectOf(key);
    if (!privateKey) return undefined;
    return (_, peer) => {
      const publicKey = keyObjectOf(peer);
      const secret = publicKey && ifSupported(() => diffieHellman({ privateKey, publicKey }));
      return secret && takeSecret(secret);
    };
  };
}
