import { concatBytes, EMPTY } from '../../src/bytes.js';
import type { MessageStream } from '../../src/spi/operation.js';
import { finishWith } from '../common/macs/hmac.js';
import { scaledPi } from '../common/numbers/pi.js';
import type { Hash } from '../common/primitives.js';

const BLOCK = 16;
const ROUNDS = 18;

/** RFC 1319's permutation: a Fisher-Yates shuffle whose dice are the first 722 decimal digits of pi. */
function shuffleByPi(): Uint8Array {
  const digits = String((scaledPi(2500) * 10n ** 730n) >> 2500n);
  const table = new Uint8Array(256);
  for (let size = 2, at = 0; size <= 256; ) {
    const width = String(size - 1).length;
    const roll = Number(digits.slice(at, at + width));
    at += width;
    // A roll that would favour the low places is thrown again.
    if (roll >= 10 ** width - (10 ** width % size)) continue;
    table[size - 1] = table[roll % size];
    table[roll % size] = size - 1;
    size++;
  }
  return table;
}
let permutation: Uint8Array | undefined;

/** `state` is RFC 1319's 48-byte buffer, then the checksum. Look-ups are indexed by the data. */
function compress(state: Uint8Array, block: Uint8Array): void {
  permutation ??= shuffleByPi();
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
