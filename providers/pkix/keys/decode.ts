import { type ExceptionClass, InvalidKeyException, InvalidKeySpecException } from '../../../src/exceptions.js';
import { type Key, PrivateKey, PublicKey } from '../../../src/keys/key.js';
import { Security } from '../../../src/registry/security.js';
import { PKCS8EncodedKeySpec, X509EncodedKeySpec } from '../../../src/specs/encoded-key.js';
import type { KeyFactorySpi } from '../../../src/spi/algorithms.js';
import { checkEncodedSize, isOversized, UnsupportedKeyException } from '../../common/key-reader.js';
import { familyOf } from './families.js';
import type { KeyFamily } from './family.js';
import { type KeyInfo, readPrivateKeyInfo, readPublicKeyInfo, withEncoding } from './key-info.js';

/** A key that nothing installed can use. It keeps its encoding, and tells why in the message of whoever refuses it. */
function opaque<K extends Key>(
  Half: abstract new () => K,
  format: 'X.509' | 'PKCS#8',
  info: KeyInfo,
  reason: string,
): K {
  const Base = withEncoding<Key>(Half, format);
  class OpaqueKey extends Base {
    override toString(): string {
      return `${super.toString()} (${reason.replace(/\.$/, '')})`;
    }
  }
  return new OpaqueKey(info.name, info.encoded) as Key as K;
}

function decode<K extends Key>(
  open: () => KeyInfo,
  Exception: ExceptionClass,
  read: (family: KeyFamily, info: KeyInfo) => K,
  generate: (factory: KeyFactorySpi, info: KeyInfo) => K,
  keep: (info: KeyInfo, reason: string) => K,
): K {
  let reason = 'No provider reads this algorithm.';
  let info: KeyInfo | undefined;
  try {
    info = open();
    const family = familyOf(info.name);
    if (family) {
      checkEncodedSize(info.encoded);
      return read(family, info);
    }
  } catch (error) {
    if (!info || !(error instanceof UnsupportedKeyException)) {
      throw error instanceof InvalidKeyException ? new Exception(error.message, error) : error;
    }
    reason = error.message;
    // Each factory would only copy it to refuse it again.
    if (isOversized(info.encoded)) return keep(info, reason);
  }
  for (const provider of Security.getProviders()) {
    const factory = provider.getService('KeyFactory', info.oid) ?? provider.getService('KeyFactory', info.name);
    try {
      if (factory) return generate(factory.newInstance(), info);
    } catch (error) {
      if (!(error instanceof InvalidKeySpecException)) throw error;
      reason = error.message;
    }
  }
  return keep(info, reason);
}

/**
 * The key in any SubjectPublicKeyInfo. A plugin's KeyFactory reads what we cannot; failing that, the key is opaque.
 * Only a malformed key throws.
 */
export function decodePublicKey(encoded: Uint8Array, Exception: ExceptionClass = InvalidKeySpecException): PublicKey {
  return decode(
    () => readPublicKeyInfo(encoded),
    Exception,
    (family, info) => family.readPublic(info),
    (factory, info) => factory.generatePublic(new X509EncodedKeySpec(info.encoded)),
    (info, reason) => opaque(PublicKey, 'X.509', info, reason),
  );
}

/** As `decodePublicKey`, for PKCS#8. */
export function decodePrivateKey(encoded: Uint8Array, Exception: ExceptionClass = InvalidKeySpecException): PrivateKey {
  return decode(
    () => readPrivateKeyInfo(encoded),
    Exception,
    (family, info) => family.readPrivate(info),
    (factory, info) => factory.generatePrivate(new PKCS8EncodedKeySpec(info.encoded)),
    (info, reason) => opaque(PrivateKey, 'PKCS#8', info, reason),
  );
}
