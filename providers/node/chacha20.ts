import type { ChaCha20 } from '../common/cipher/primitives.js';
import { writeLittle } from '../common/modes/blocks.js';
import { opensslAead, opensslTransform } from './openssl-cipher.js';

/** ChaCha20 and ChaCha20-Poly1305 on OpenSSL, whose IV is the counter followed by the nonce. */
export const nodeChaCha20: ChaCha20 = {
  stream(key, nonce, counter) {
    const iv = new Uint8Array(16);
    writeLittle(iv, 0, counter);
    iv.set(nonce, 4);
    return opensslTransform('chacha20', key, true, iv);
  },
  aead: (key, nonce) => opensslAead('chacha20-poly1305', key, nonce, 16),
};
