// The modes that need whole blocks. The block size is the IV's length.
import { EMPTY } from '../../../src/bytes.js';
import type { BlockKey, Transform } from '../cipher/primitives.js';
import { head, inSlices, SLICE, shiftIn, xorInto } from './blocks.js';

/** SP 800-38A 6.1. */
export function ecb(key: BlockKey, encrypt: boolean): Transform {
  return (
    key.mode?.('ECB', encrypt, EMPTY) ??
    ((input, output) => {
      output.set(input);
      if (encrypt) key.encrypt(head(output, input.length));
      else key.decrypt(head(output, input.length));
    })
  );
}

/** SP 800-38A 6.2. */
export function cbc(key: BlockKey, encrypt: boolean, iv: Uint8Array): Transform {
  return key.mode?.('CBC', encrypt, iv) ?? plainCbc(key, encrypt, iv);
}

/** CBC over the raw blocks, whatever fast paths the key has. */
export function plainCbc(key: BlockKey, encrypt: boolean, iv: Uint8Array): Transform {
  return (encrypt ? cbcEncrypt : cbcDecrypt)(key, iv.slice());
}

function cbcEncrypt(key: BlockKey, register: Uint8Array): Transform {
  const size = register.length;
  return (input, output) => {
    for (let at = 0; at < input.length; at += size) {
      for (let i = 0; i < size; i++) register[i] ^= input[at + i];
      key.encrypt(register);
      for (let i = 0; i < size; i++) output[at + i] = register[i];
    }
  };
}

function cbcDecrypt(key: BlockKey, register: Uint8Array): Transform {
  const size = register.length;
  return (input, output) => {
    if (input.length === 0) return;
    output.set(input);
    key.decrypt(head(output, input.length));
    xorInto(output, register, size);
    xorInto(output, input, input.length - size, size);
    shiftIn(register, input, input.length);
  };
}

/** Propagating CBC, which is CBC over each plaintext block XORed with the one before. */
export function pcbc(key: BlockKey, encrypt: boolean, iv: Uint8Array): Transform {
  const size = iv.length;
  const chain = cbc(key, encrypt, iv);
  const previous = new Uint8Array(size);
  return inSlices(SLICE, (input, output) => {
    const { length } = input;
    if (length === 0) return;
    if (encrypt) {
      const mixed = input.slice();
      xorInto(mixed, previous, size);
      xorInto(mixed, input, length - size, size);
      chain(mixed, output);
      mixed.fill(0);
    } else {
      chain(input, output);
      xorInto(output, previous, size);
      for (let i = size; i < length; i++) output[i] ^= output[i - size];
    }
    shiftIn(previous, encrypt ? input : output, length);
  });
}
