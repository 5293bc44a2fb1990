// Keys to and from CryptoKey.
import { InvalidKeyException, ProviderException } from '../../src/exceptions.js';
import { type Key, requireKey } from '../../src/keys/key.js';
import { SecretKeySpec } from '../../src/keys/secret-key-spec.js';
import { quote, typeName } from '../../src/messages.js';
import { decodePrivateKey, decodePublicKey } from '../pkix/keys/decode.js';
import { algorithmOf, heldBy, holdKey, javaNameOf } from './held-keys.js';
import { importEncoded } from './key-import.js';
import { describe } from './subtle.js';

// Spelled through the global, so that the declarations compile with either the DOM's types or Node's.
type ImportKey = typeof globalThis.crypto.subtle.importKey;
type WebKey = Awaited<ReturnType<ImportKey>>;
type Usage = 'encrypt' | 'decrypt' | 'sign' | 'verify' | 'deriveKey' | 'deriveBits' | 'wrapKey' | 'unwrapKey';

function requireSubtle(): void {
  if (globalThis.crypto?.subtle) return;
  throw new ProviderException('There is no crypto.subtle here. Browsers offer it only on HTTPS and localhost.');
}

/**
 * A key as a CryptoKey. The other arguments are those of `crypto.subtle.importKey`. A key that came from a
 * non-extractable CryptoKey gives that one back, if it fits them.
 */
export async function toCryptoKey(
  key: Key | null,
  algorithm: Parameters<ImportKey>[2],
  extractable: boolean,
  usages: readonly Usage[],
): Promise<WebKey> {
  const checked = requireKey(key);
  const name = typeof algorithm === 'string' ? algorithm : algorithm?.name;
  if (typeof name !== 'string' || typeof extractable !== 'boolean' || !Array.isArray(usages)) {
    throw new TypeError("Call it as in toCryptoKey(key, { name: 'AES-GCM' }, false, ['encrypt']).");
  }
  requireSubtle();
  const held = heldBy(checked);
  if (held) {
    const own = algorithmOf(held);
    const { hash, namedCurve } = algorithm as { hash?: string | Algorithm; namedCurve?: string };
    const wanted = { name, hash: own.hash && (typeof hash === 'object' ? hash?.name : hash), namedCurve };
    const same = describe(own).toUpperCase() === describe(wanted).toUpperCase();
    if (same && !extractable && usages.every((usage) => held.usages.includes(usage))) return held;
    throw new InvalidKeyException(`This key is not extractable, and is only for ${describe(own)} (${held.usages}).`);
  }
  const encoded = checked.getEncoded();
  if (!encoded) throw new InvalidKeyException(`The bytes of this ${checked} cannot be read.`);
  try {
    return await importEncoded(checked, encoded, algorithm, extractable, [...usages]);
  } catch (error) {
    const reason = (error as Error).message || (error as Error).name;
    throw new InvalidKeyException(`WebCrypto does not take this ${checked} for ${quote(name)}: ${reason}`, error);
  }
}

/** A CryptoKey as a key. A non-extractable one gives a key whose `getEncoded` is null, which the async twins can use. */
export async function fromCryptoKey(key: WebKey): Promise<Key> {
  requireSubtle();
  if (!(key instanceof CryptoKey)) {
    throw new InvalidKeyException(`Expected a CryptoKey, got ${typeName(key)}. Convert a pair one half at a time.`);
  }
  if (!key.extractable) {
    if (key.type !== 'public') return holdKey(key);
    throw new InvalidKeyException('A PublicKey always has an encoding, so import this one as extractable.');
  }
  const format = ({ secret: 'raw', public: 'spki', private: 'pkcs8' } as const)[key.type];
  const encoded = new Uint8Array(
    await crypto.subtle.exportKey(format, key).catch((error: Error) => {
      throw new InvalidKeyException(`WebCrypto cannot export this ${key.algorithm.name} key (${error.name}).`, error);
    }),
  );
  try {
    if (format === 'raw') return new SecretKeySpec(encoded, javaNameOf(key));
    return (format === 'spki' ? decodePublicKey : decodePrivateKey)(encoded.slice(), InvalidKeyException);
  } finally {
    encoded.fill(0);
  }
}
