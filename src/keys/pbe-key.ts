import { SecretKey } from './key.js';

/** A key that was derived from a password, and remembers how. */
export abstract class PBEKey extends SecretKey {
  /** The password. */
  abstract getPassword(): string;

  /** A new copy of the salt, or null. */
  abstract getSalt(): Uint8Array | null;

  /** The iteration count, or 0. */
  abstract getIterationCount(): number;
}
