/** One extension of a certificate, a revocation list or a request. */
export interface Extension {
  /** The dotted OID. */
  getId(): string;
  /** True if a reader that does not know the extension must refuse the whole. */
  isCritical(): boolean;
  /** A new copy of the value's DER, without the OCTET STRING around it. */
  getValue(): Uint8Array;
}

/** Access to X.509 extensions. */
export interface X509Extension {
  /** All the extensions, in the order of the encoding. Java has no such method. */
  getExtensions(): Extension[];
  /** The OIDs of the critical extensions, or null if there are no extensions. */
  getCriticalExtensionOIDs(): Set<string> | null;
  /** The OIDs of the other extensions, or null if there are no extensions. */
  getNonCriticalExtensionOIDs(): Set<string> | null;
  /** As in Java, the value wrapped in a DER OCTET STRING. Null without the extension. */
  getExtensionValue(oid: string): Uint8Array | null;
  /** True if a critical extension is one that RFC 5280 does not define. */
  hasUnsupportedCriticalExtension(): boolean;
}
