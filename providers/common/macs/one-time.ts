// The polynomial MACs, whose key or nonce must serve one message alone.
import { IllegalStateException } from '../../../src/exceptions.js';
import { reportWeak } from '../../../src/policy.js';
import { IvParameterSpec } from '../../../src/specs/iv.js';
import type { MacSpi } from '../../../src/spi/algorithms.js';
import { checkGcmNonce, gcmParts } from '../aead/gcm.js';
import { MacFeed } from '../aead/polynomial.js';
import { keyBytes } from '../cipher/inputs.js';
import type { BlockCipher, KeyRules, PolynomialMac } from '../cipher/primitives.js';
import { refuseParams, wrongParams } from '../parameter-checks.js';

/** The keys of Poly1305. */
export const POLY1305: KeyRules = { name: 'Poly1305', keySizes: [32] };

/** GMAC (SP 800-38D 3): GCM with additional data alone. As in Bouncy Castle, each message needs its own `init`. */
export function gmacSpi(cipher: BlockCipher): MacSpi {
  const name = `${cipher.name}GMAC`;
  return {
    macLength: 16,
    init({ key: secret, params }) {
      const bytes = keyBytes({ name, keySizes: cipher.keySizes }, secret);
      const key = bytes && cipher.withKey(bytes);
      if (!key) return undefined;
      if (!(params instanceof IvParameterSpec)) throw wrongParams(name, 'an IvParameterSpec', params);
      const nonce = checkGcmNonce(name, params.getIV());
      let used = false;
      const checkUnused = (): void => {
        if (used) throw new IllegalStateException(`${name} signs one message for each IV. Call init with a new one.`);
      };
      return {
        begin() {
          checkUnused();
          const { mac, tag } = gcmParts(cipher, key, nonce);
          const feed = new MacFeed(mac);
          return {
            update: (data) => feed.update(data),
            finish() {
              // A clone of the engine shares this session, and may have finished first.
              checkUnused();
              used = true;
              mac.update(feed.tail());
              return tag(feed.length, 0);
            },
          };
        },
      };
    },
  };
}

/** Poly1305 (RFC 8439 2.5). As in Bouncy Castle, a second message under one key works, but it is a weak use. */
export function poly1305Spi(poly1305: (key: Uint8Array) => PolynomialMac): MacSpi {
  return {
    macLength: 16,
    init(request) {
      refuseParams(request, POLY1305.name);
      const key = keyBytes(POLY1305, request.key);
      if (!key) return undefined;
      let used = false;
      return {
        begin() {
          const mac = poly1305(key.slice());
          const feed = new MacFeed(mac);
          return {
            update: (data) => feed.update(data),
            finish() {
              if (used) reportWeak('Mac', POLY1305.name, 'two tags under one key allow forgery', IllegalStateException);
              used = true;
              return mac.finish(feed.tail());
            },
          };
        },
      };
    },
  };
}
