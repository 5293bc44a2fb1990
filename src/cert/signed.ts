import type { PublicKey } from '../keys/key.js';
import type { ProviderArgument } from '../registry/lookup.js';

/** What certificates, revocation lists and requests have in common. */
export interface Signed {
  /** A new copy of the bytes that were read. */
  getEncoded(): Uint8Array;
  /** The signature's standard name, such as `SHA256withRSA`, or its OID if it has none. */
  getSigAlgName(): string;
  /** The signature's dotted OID. */
  getSigAlgOID(): string;
  /** The DER of the signature's parameters, or null. */
  getSigAlgParams(): Uint8Array | null;
  /** The signature's bytes. */
  getSignature(): Uint8Array;
  /** Throws SignatureException unless this key made the signature. It checks nothing else. */
  verify(key: PublicKey, provider?: ProviderArgument): void;
}
