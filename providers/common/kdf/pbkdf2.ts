import { concatBytes } from '../../../src/bytes.js';
import { hmac, type KeyedHmac } from '../macs/hmac.js';
import type { Hash } from '../primitives.js';
import type { Steps } from '../steps.js';
import { counterBytes } from './counter.js';
import { HASHES_PER_STEP } from './iterate.js';

/** RFC 8018 5.2 with HMAC, by the hash's fast path if it has one. `length` is in bytes. */
export function pbkdf2(
  hash: Hash,
  password: Uint8Array,
  salt: Uint8Array,
  iterations: number,
  length: number,
): Steps<Uint8Array> {
  if (hash.pbkdf2 && length > 0) return hash.pbkdf2(password, salt, iterations, length);
  return pbkdf2Over(hmac(hash, password), hash.digestLength, salt, iterations, length);
}

/** RFC 8018 5.2 over any function that is keyed with the password and gives `prfLength` bytes. */
export function* pbkdf2Over(
  prf: Pick<KeyedHmac, 'run'>,
  prfLength: number,
  salt: Uint8Array,
  iterations: number,
  length: number,
): Steps<Uint8Array> {
  const key = new Uint8Array(length);
  for (let offset = 0, block = 1, calls = 0; offset < length; offset += prfLength, block++) {
    const size = Math.min(prfLength, length - offset);
    let value = concatBytes([salt, counterBytes(block)]);
    for (let i = 0; i < iterations; i++) {
      value = prf.run(value);
      for (let j = 0; j < size; j++) key[offset + j] ^= value[j];
      if (++calls % HASHES_PER_STEP === 0) yield;
    }
    value.fill(0);
  }
  return key;
}
