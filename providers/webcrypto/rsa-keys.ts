import { type Key, PrivateKey } from '../../src/keys/key.js';
import { bytesFor } from '../common/numbers/integers.js';
import { readRsaPrivate, readRsaPublic } from '../common/rsa/keys.js';
import { smallKey } from '../pkix/keys/generators.js';
import { heldBy } from './held-keys.js';
import { type KeySource, keySource } from './key-import.js';
import type { WebAlgorithm } from './subtle.js';

/** An RSA key that the API can take. */
export interface WebRsaKey {
  readonly get: KeySource;
  /** Of the modulus, in bytes. */
  readonly length: number;
  /** Set for a small non-extractable key, whose size the policy cannot see for itself. */
  readonly weakness?: string;
}

function bitsOf(key: Key): number | undefined {
  if (!(key instanceof PrivateKey)) return readRsaPublic(key)?.bits;
  const numbers = readRsaPrivate(key);
  return numbers?.crt && numbers.bits;
}

/** Declines a key marked for PSS, a private key without its primes, and one of fewer than `leastLength` bytes. */
export function rsaKeyOf(
  key: Key,
  algorithm: WebAlgorithm,
  usage: KeyUsage,
  leastLength: number,
): WebRsaKey | undefined {
  const held = heldBy(key);
  const bits = held ? (held.algorithm as RsaKeyAlgorithm).modulusLength : bitsOf(key);
  // A modulus of whole bytes is as long as the encoded message of PSS (RFC 8017, 8.1.1).
  if (key.getAlgorithm() !== 'RSA' || !bits || bits % 8 || bits < 8 * leastLength) return undefined;
  const get = keySource(key, algorithm, usage);
  return get && { get, length: bytesFor(bits), weakness: held && smallKey(bits, 2048) };
}
