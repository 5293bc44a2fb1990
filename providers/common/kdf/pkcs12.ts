import { concatBytes } from '../../../src/bytes.js';
import type { Hash } from '../primitives.js';
import type { Steps } from '../steps.js';
import { addInto } from './counter.js';
import { iterate } from './iterate.js';

/** RFC 7292 B.3: what the derived bytes are for. */
export const Purpose = { KEY: 1, IV: 2, MAC: 3 } as const;

/** RFC 7292 B.1: UTF-16BE and a zero code unit. No password is no bytes, and so, as in Java, is a lone NUL. */
export function bmpPassword(password: string | null): Uint8Array {
  if (password === null || password === '\0') return new Uint8Array(0);
  const view = new DataView(new ArrayBuffer(2 * password.length + 2));
  for (let i = 0; i < password.length; i++) view.setUint16(2 * i, password.charCodeAt(i));
  return new Uint8Array(view.buffer);
}

/** RFC 7292 B.2. `length` is in bytes. */
export function* pkcs12Kdf(
  hash: Hash,
  purpose: number,
  password: string | null,
  salt: Uint8Array,
  iterations: number,
  length: number,
): Steps<Uint8Array> {
  const size = hash.blockLength;
  const repeated = (bytes: Uint8Array): Uint8Array =>
    new Uint8Array(size * Math.ceil(bytes.length / size)).map((_, i) => bytes[i % bytes.length]);
  const input = concatBytes([new Uint8Array(size).fill(purpose), repeated(salt), repeated(bmpPassword(password))]);
  const output = new Uint8Array(length);
  for (let offset = 0; offset < length; offset += hash.digestLength) {
    const digest = yield* iterate(hash, hash.run(input), iterations - 1);
    output.set(digest.subarray(0, length - offset), offset);
    const addend = repeated(digest);
    for (let i = size; i < input.length; i += size) addInto(input.subarray(i, i + size), addend, 1);
    yield;
  }
  input.fill(0);
  return output;
}
