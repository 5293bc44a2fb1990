// Non-extractable CryptoKeys as keys of ours.
import { type Key, PrivateKey, SecretKey } from '../../src/keys/key.js';
import { NamedParameterSpec } from '../../src/specs/named.js';
import type { AlgorithmParameterSpec } from '../../src/specs/spec.js';
import { findCurve } from '../common/ec/curves.js';
import { hmacName } from '../common/hash-names.js';
import { perKey } from '../common/memo.js';
import type { WebAlgorithm } from './subtle.js';

const held = new WeakMap<Key, CryptoKey>();

/** The non-extractable CryptoKey behind a key, if there is one. */
export const heldBy = (key: Key): CryptoKey | undefined => held.get(key);

/** What a CryptoKey is bound to. */
export function algorithmOf(key: CryptoKey): WebAlgorithm {
  const { name, hash, namedCurve } = key.algorithm as KeyAlgorithm & { hash?: KeyAlgorithm; namedCurve?: string };
  return { name, hash: hash?.name, namedCurve };
}

/** Java's name for a CryptoKey's algorithm. */
export function javaNameOf(key: CryptoKey): string {
  const { name, hash } = algorithmOf(key);
  if (name === 'HMAC') return hmacName(hash as string);
  if (/^Ed\d/.test(name)) return 'EdDSA';
  if (/^X\d/.test(name)) return 'XDH';
  return /^(AES|RSA|EC)/.exec(name)?.[0] ?? name;
}

function holding<K extends Key>(Kind: abstract new () => K, key: CryptoKey): K {
  class NonExtractableKey extends (Kind as abstract new () => Key) {
    getAlgorithm(): string {
      return javaNameOf(key);
    }

    getFormat(): null {
      return null;
    }

    getEncoded(): null {
      return null;
    }

    /** The curve, by which a certificate builder picks its signature algorithm. */
    getParams(): AlgorithmParameterSpec | null {
      const { name, namedCurve } = algorithmOf(key);
      if (namedCurve) return findCurve(namedCurve) ?? null;
      return /^(Ed|X)\d/.test(name) ? new NamedParameterSpec(name) : null;
    }
  }
  return new NonExtractableKey() as Key as K;
}

/** The key for a private or secret CryptoKey. It is the same each time, so that a Cipher notices a repeated IV. */
export const holdKey: (cryptoKey: CryptoKey) => Key = /* @__PURE__ */ perKey((cryptoKey: CryptoKey) => {
  const key = cryptoKey.type === 'private' ? holding(PrivateKey, cryptoKey) : holding(SecretKey, cryptoKey);
  held.set(key, cryptoKey);
  return key;
});
