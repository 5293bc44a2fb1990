/** The string forms of a distinguished name. */
export type NameFormat = 'RFC2253' | 'RFC1779' | 'CANONICAL' | (string & {});

/** A distinguished name, as certificates return it. The class behind it is `X500Principal`. */
export interface Principal {
  /** The name as text, by default in RFC 2253 form. `oidMap` gives keywords for further OIDs. */
  getName(format?: NameFormat, oidMap?: ReadonlyMap<string, string> | Readonly<Record<string, string>>): string;
  /** A new copy of the DER encoding. */
  getEncoded(): Uint8Array;
  /** True if the canonical forms are the same. */
  equals(other: unknown): boolean;
  /** Java's hash of the canonical form. */
  hashCode(): number;
  /** The form that keytool prints. */
  toString(): string;
  /** The same as `toString`. */
  toJSON(): string;
}
