/** One way in which part of a keystore is encrypted or checked. */
export interface ProtectionScheme {
  /** The standard name, or an OID that no provider knows. */
  readonly algorithm: string;
  /** Null where the scheme has no such count, or is unknown. */
  readonly iterations: number | null;
  /** Why it is weak, as a clause, or null. */
  readonly weakness: string | null;
}

/** How a keystore is protected: the file as it was loaded, and its keys as they are now. It holds no secret. */
export interface KeyStoreProtection {
  /** The keystore type. */
  readonly format: string;
  /** The MAC or digest over the file, or null if it has none. */
  readonly integrity: ProtectionScheme | null;
  /** True if the integrity check was made, and passed. */
  readonly verified: boolean;
  /** False if part of the file is still encrypted for want of a password. Such a store cannot be saved. */
  readonly complete: boolean;
  /** Each key's encryption. The scheme is null for a key that is not encrypted. */
  readonly keys: readonly { readonly alias: string; readonly scheme: ProtectionScheme | null }[];
  /** The encryption of each block of certificates. Empty if they are not encrypted. */
  readonly contents: readonly ProtectionScheme[];
  /** A sentence for each weak point. */
  readonly weaknesses: readonly string[];
  /** A sentence for each thing in the file that the entries do not show as it is there. */
  readonly warnings: readonly string[];
}
