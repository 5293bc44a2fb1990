import { InvalidKeyException } from '../../src/exceptions.js';
import type { Key } from '../../src/keys/key.js';

/**
 * A provider's arithmetic for a key agreement. It gets our validated key and may decline it. The function that it
 * returns gets the peer's validated key, of the same group, and gives the secret, or undefined if that is degenerate.
 */
export type AgreementBackend<K> = (ours: K, key: Key) => ((theirs: K, peer: Key) => Uint8Array | undefined) | undefined;

/** The peer's validated key, which must be in our group. */
export function requirePeer<K>(theirs: K | undefined, sameGroup: (theirs: K) => boolean): K {
  if (theirs && sameGroup(theirs)) return theirs;
  throw new InvalidKeyException("The peer's key has another curve or group than ours.");
}

/** The secret, which must not be degenerate. */
export function requireSecret(secret: Uint8Array | undefined): Uint8Array {
  if (secret) return secret;
  throw new InvalidKeyException("The peer's key has a small order or lies outside the group, so it is unsafe to use.");
}
