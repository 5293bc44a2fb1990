import { concatBytes } from '../../../src/bytes.js';
import { joinBlocks } from '../kdf/counter.js';
import { hmac } from '../macs/hmac.js';
import type { Hash } from '../primitives.js';
import { LONGEST_REQUEST, type Mechanism } from './mechanism.js';

/** HMAC_DRBG: SP 800-90A 10.1.2. */
export function hmacDrbg(hash: Hash): Mechanism {
  let keyed = hmac(hash, new Uint8Array(hash.digestLength));
  let value: Uint8Array = new Uint8Array(hash.digestLength).fill(1);
  const next = (): Uint8Array => {
    value = keyed.run(value);
    return value;
  };
  const update = (data: Uint8Array): void => {
    for (const round of data.length ? [0, 1] : [0]) {
      keyed = hmac(hash, keyed.run(concatBytes([value, Uint8Array.of(round), data])));
      next();
    }
  };
  return {
    longestRequest: LONGEST_REQUEST,
    seed: (...parts) => update(concatBytes(parts)),
    generate(length, additional) {
      if (additional.length) update(additional);
      const output = joinBlocks(length, next);
      update(additional);
      return output;
    },
  };
}
