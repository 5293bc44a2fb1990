import { concatBytes, EMPTY } from '../../../src/bytes.js';
import { addInto, counterBytes, joinBlocks } from '../kdf/counter.js';
import type { Hash } from '../primitives.js';
import { LONGEST_REQUEST, type Mechanism } from './mechanism.js';

/** Hash_DRBG: SP 800-90A 10.1.1. */
export function hashDrbg(hash: Hash): Mechanism {
  const seedLength = hash.digestLength > 32 ? 111 : 55;
  const tagged = (tag: number, ...parts: Uint8Array[]): Uint8Array => concatBytes([Uint8Array.of(tag), ...parts]);
  // Hash_df, 10.3.1.
  const derive = (input: Uint8Array): Uint8Array =>
    joinBlocks(seedLength, (number) => hash.run(tagged(number, counterBytes(8 * seedLength), input)));
  let [value, constant] = [EMPTY, EMPTY];
  return {
    longestRequest: LONGEST_REQUEST,
    seed(entropy, nonce, extra) {
      value = derive(value.length ? tagged(1, value, entropy, extra) : concatBytes([entropy, nonce, extra]));
      constant = derive(tagged(0, value));
    },
    generate(length, additional, count) {
      if (additional.length) addInto(value, hash.run(tagged(2, value, additional)));
      const data = value.slice();
      const output = joinBlocks(length, () => {
        const block = hash.run(data);
        addInto(data, EMPTY, 1);
        return block;
      });
      data.fill(0);
      addInto(value, hash.run(tagged(3, value)));
      addInto(value, constant);
      addInto(value, counterBytes(count));
      return output;
    },
  };
}
