// noble's ciphers take a whole message, and these adapt them to the primitives.
import type { Cipher } from '@noble/ciphers/utils.js';
import type { Aead } from '../common/cipher/primitives.js';
import { head } from '../common/modes/blocks.js';

/** Runs one of noble's calls straight into `output` where it can: it wants an exact, word-aligned place. */
export function writeTo(output: Uint8Array, length: number, call: (place?: Uint8Array) => Uint8Array): void {
  if (output.byteOffset % 4 === 0) call(head(output, length));
  else {
    const result = call();
    output.set(result);
    result.fill(0);
  }
}

/** One of noble's AEADs, whose tags have 16 bytes. */
export function wholeAead(create: (aad: Uint8Array) => Cipher): Aead {
  return {
    seal: (aad, plaintext) => create(aad).encrypt(plaintext),
    open(aad, sealed) {
      try {
        return create(aad).decrypt(sealed);
      } catch (error) {
        // noble tells its errors apart only by their text.
        if (error instanceof Error && /invalid.* tag/.test(error.message)) return undefined;
        throw error;
      }
    },
  };
}
