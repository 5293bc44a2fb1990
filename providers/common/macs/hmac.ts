import type { MessageStream } from '../../../src/spi/operation.js';
import type { Hash } from '../primitives.js';

/** HMAC under one key. */
export type KeyedHmac = Pick<Hash, 'begin' | 'run'>;

/** RFC 2104's inner and outer pad bytes. */
export const [IPAD, OPAD] = [0x36, 0x5c];

/** A copy of the key that fits one block. */
export function shortKey(hash: Hash, key: Uint8Array): Uint8Array {
  return key.length > hash.blockLength ? hash.run(key) : key.slice();
}

/** RFC 2104, over the hash's streams alone. `key` must fit one block, and is kept. */
export function beginHmac(hash: Hash, key: Uint8Array): MessageStream<Uint8Array> {
  const padded = (pad: number): MessageStream<Uint8Array> => {
    const block = new Uint8Array(hash.blockLength).fill(pad);
    for (let i = 0; i < key.length; i++) block[i] ^= key[i];
    const stream = hash.begin();
    stream.update(block);
    block.fill(0);
    return stream;
  };
  const around = (inner: MessageStream<Uint8Array>): MessageStream<Uint8Array> => ({
    update: (data) => inner.update(data),
    finish: () => finishWith(padded(OPAD), inner.finish()),
    clone: inner.clone && (() => around(inner.clone?.() as MessageStream<Uint8Array>)),
  });
  return around(padded(IPAD));
}

/** Ends a stream with its last piece. */
export function finishWith(stream: MessageStream<Uint8Array>, last: Uint8Array): Uint8Array {
  stream.update(last);
  return stream.finish();
}

/** HMAC under a key of any length, by the hash's fast path if it has one. */
export function hmac(hash: Hash, key: Uint8Array): KeyedHmac {
  if (hash.hmac) return hash.hmac(key);
  const kept = shortKey(hash, key);
  return { begin: () => beginHmac(hash, kept), run: (message) => finishWith(beginHmac(hash, kept), message) };
}
