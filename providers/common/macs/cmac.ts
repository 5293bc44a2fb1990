// CMAC (SP 800-38B), over any block cipher.
import type { MacSpi } from '../../../src/spi/algorithms.js';
import type { MessageStream } from '../../../src/spi/operation.js';
import { keyBytes } from '../cipher/inputs.js';
import type { BlockCipher, BlockKey } from '../cipher/primitives.js';
import { SLICE, shiftIn, xorInto } from '../modes/blocks.js';
import { cbc } from '../modes/chaining.js';
import { refuseParams } from '../parameter-checks.js';

/** Chains whole blocks into `state`. */
export function cbcMac(key: BlockKey, state: Uint8Array, blocks: Uint8Array): void {
  if (blocks.length === 0) return;
  if (blocks.length === state.length) {
    xorInto(state, blocks, state.length);
    key.encrypt(state);
    return;
  }
  const chain = cbc(key, true, state);
  const scratch = new Uint8Array(Math.min(SLICE, blocks.length));
  for (let at = 0; at < blocks.length; at += SLICE) chain(blocks.subarray(at, at + SLICE), scratch);
  shiftIn(state, scratch, blocks.length % SLICE || SLICE);
  scratch.fill(0);
}

/** Section 6.1: multiplies by x, without a branch on the top bit. */
function double(block: Uint8Array): Uint8Array {
  const reduction = (block.length === 16 ? 0x87 : 0x1b) & -(block[0] >> 7);
  return block.map((byte, i) => (byte << 1) ^ (i + 1 < block.length ? block[i + 1] >> 7 : reduction));
}

/** The last block is held back, even if it is whole, until the message ends. */
function stream(
  key: BlockKey,
  subkey: Uint8Array,
  state: Uint8Array,
  last: Uint8Array,
  from: number,
): MessageStream<Uint8Array> {
  const size = state.length;
  let held = from;
  return {
    update(data) {
      const taken = Math.min(size - held, data.length);
      for (let i = 0; i < taken; i++) last[held++] = data[i];
      if (taken === data.length) return;
      cbcMac(key, state, last);
      held = (data.length - taken) % size || size;
      cbcMac(key, state, data.subarray(taken, -held));
      last.set(data.subarray(-held));
    },
    finish() {
      if (held < size) last.fill(0, held)[held] = 0x80;
      xorInto(last, held < size ? double(subkey) : subkey, size);
      cbcMac(key, state, last);
      last.fill(0);
      return state;
    },
    clone: () => stream(key, subkey, state.slice(), last.slice(), held),
  };
}

/** A block cipher's CMAC. As in Bouncy Castle, the key may carry any label. */
export function cmacSpi(cipher: BlockCipher): MacSpi {
  const { name, blockSize, keySizes } = cipher;
  const rules = { name: `${name}CMAC`, keySizes };
  return {
    macLength: blockSize,
    init(request) {
      refuseParams(request, rules.name);
      const bytes = keyBytes(rules, request.key);
      const key = bytes && cipher.withKey(bytes);
      if (!key) return undefined;
      const zeros = new Uint8Array(blockSize);
      key.encrypt(zeros);
      const subkey = double(zeros);
      zeros.fill(0);
      return { begin: () => stream(key, subkey, zeros.slice(), zeros.slice(), 0) };
    },
  };
}
