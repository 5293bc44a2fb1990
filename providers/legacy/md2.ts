import { concatBytes, EMPTY } from '../../src/bytes.js';
import type { MessageStream } from '../../src/spi/operation.js';
import { fromHex } from '../../src/text.js';
import { finishWith } from '../common/macs/hmac.js';
import type { Hash } from '../common/primitives.js';

const BLOCK = 16;
const ROUNDS = 18;

/** RFC 1319's permutation, made from the digits of pi. */
const PI_PERMUTATION = `
  292e43c9a2d87c013d3654a1ecf00613 62a705f3c0c7738c98932bd9bc4c82ca 1e9b573cfdd4e01667426f188a17e512
  be4ec4d6da9ede49a0fbf58ebb2fee7a a968799115b2073f94c210890b225f21 807f5d9a5a903227353ecce7bff79703
  ff1930b348a5b5d1d75e922aac56aac6 4fb838d296a47db676fc6be29c7404f1 459d705964718720865bcf65e62da802
  1b6025adaeb0b9f61c46616934407e0f 5547a323dd51af3ac35cf9cebac5ea26 2c530d6e85288409d3dfcdf441814d52
  6adc37c86cc1abfa24e17b080cbdb14a 7888958be363e86de9cbd5fe3b001d39 f2efb70e6658d0e4a67772f8eb754b0a
  314450b48fed1f1adb998d339f118314`;
let permutation: Uint8Array | undefined;

/** `state` is RFC 1319's 48-byte buffer, then the checksum. Look-ups are indexed by the data. */
function compress(state: Uint8Array, block: Uint8Array): void {
  permutation ??= fromHex(PI_PERMUTATION);
  for (let i = 0, last = state[63]; i < BLOCK; i++) {
    state[BLOCK + i] = block[i];
    state[2 * BLOCK + i] = block[i] ^ state[i];
    state[3 * BLOCK + i] ^= permutation[block[i] ^ last];
    last = state[3 * BLOCK + i];
  }
  for (let round = 0, t = 0; round < ROUNDS; t = (t + round++) & 0xff) {
    for (let i = 0; i < 3 * BLOCK; i++) {
      state[i] ^= permutation[t];
      t = state[i];
    }
  }
}

function stream(state: Uint8Array, start: Uint8Array): MessageStream<Uint8Array> {
  let pending = start;
  const update = (data: Uint8Array): void => {
    const input = pending.length ? concatBytes([pending, data]) : data;
    const end = input.length - (input.length % BLOCK);
    for (let offset = 0; offset < end; offset += BLOCK) compress(state, input.subarray(offset, offset + BLOCK));
    pending = input.slice(end);
  };
  return {
    update,
    finish() {
      const padding = BLOCK - pending.length;
      update(new Uint8Array(padding).fill(padding));
      compress(state, state.slice(3 * BLOCK));
      return state.slice(0, BLOCK);
    },
    clone: () => stream(state.slice(), pending),
  };
}

/** MD2 (RFC 1319), which the oldest certificates and keys use. */
export const md2: Hash = {
  name: 'MD2',
  digestLength: BLOCK,
  blockLength: BLOCK,
  begin: () => stream(new Uint8Array(4 * BLOCK), EMPTY),
  run: (message) => finishWith(md2.begin(), message),
};
