import type { PublicKey } from '../keys/key.js';

/** A certificate that binds a public key to a name. */
export abstract class Certificate {
  /** The subject's public key. */
  abstract getPublicKey(): PublicKey;
}

/** An X.509 certificate. */
export abstract class X509Certificate extends Certificate {
  /** The nine bits of the key usage extension, or null without it. */
  abstract getKeyUsage(): boolean[] | null;
  /** The OIDs of the critical extensions, or null if there are no extensions. */
  abstract getCriticalExtensionOIDs(): Set<string> | null;
}
