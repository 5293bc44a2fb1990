import { Certificate, X509Certificate } from '../cert/certificate.js';
import { InvalidKeyException } from '../exceptions.js';
import { type Key, requireKey } from '../keys/key.js';

const KEY_USAGE = '2.5.29.15';
const USAGE_BITS = { digitalSignature: 0, keyEncipherment: 2, dataEncipherment: 3 };

/** The key itself, or a certificate's. As in Java, only a critical key usage extension binds. */
export function keyOf(source: Key | Certificate | null, usage?: keyof typeof USAGE_BITS): Key {
  if (!(source instanceof Certificate)) return requireKey(source);
  const bound = usage && source instanceof X509Certificate && source.getCriticalExtensionOIDs()?.has(KEY_USAGE);
  if (bound && source.getKeyUsage()?.[USAGE_BITS[usage]] === false) {
    throw new InvalidKeyException(`The certificate's key usage does not allow ${usage}.`);
  }
  return source.getPublicKey();
}
