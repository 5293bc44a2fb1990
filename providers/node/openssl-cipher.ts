// node:crypto's cipher objects as primitives.
import { Buffer } from 'node:buffer';
import {
  type Cipher,
  type CipherGCMTypes,
  createCipheriv,
  createDecipheriv,
  type Decipher,
  getCiphers,
} from 'node:crypto';
import type { Aead, Sealer, Transform } from '../common/cipher/primitives.js';
import { inPieces, LARGEST_CALL, takeBytes } from './buffers.js';

/**
 * Node allocates each result, so one that must grow by a tag or a padding is copied in slices. Half a MiB measured
 * best. The odd half page keeps successive buffers from aliasing in the cache.
 */
const SLICE = 2 ** 19 + 2048;

let known: ReadonlySet<string> | undefined;

/** True if the running Node lists the cipher. */
export function hasCipher(name: string): boolean {
  known ??= new Set(getCiphers());
  return known.has(name);
}

let drain: MessagePort | undefined;

/**
 * Frees a buffer now, so that the next slice reuses its memory while it is warm. Left to the collector, each slice
 * lands in cold memory.
 */
function release(buffer: ArrayBuffer & { transfer?(length: number): unknown }): void {
  if (buffer.transfer) buffer.transfer(0);
  else {
    // Node 20 lacks `transfer`, but drops whatever is sent through a closed port.
    if (!drain) {
      drain = new MessageChannel().port1;
      drain.close();
    }
    drain.postMessage(null, [buffer]);
  }
}

function updateInto(context: Cipher | Decipher, input: Uint8Array, output: Uint8Array): void {
  if (input.length <= SLICE) {
    output.set(context.update(input));
    return;
  }
  for (let at = 0; at < input.length; at += SLICE) {
    const result = context.update(input.subarray(at, at + SLICE));
    output.set(result, at);
    if (result.length === SLICE && result.buffer.byteLength === SLICE) release(result.buffer as ArrayBuffer);
  }
}

/** An array that the caller fills completely, so a long one need not be zeroed first. */
function allocate(length: number): Uint8Array {
  return length < 4096 ? new Uint8Array(length) : takeBytes(Buffer.allocUnsafeSlow(length));
}

/** `input` through the cipher, in the array that Node made for it where it can make one. */
function update(context: Cipher | Decipher, input: Uint8Array): Uint8Array {
  if (input.length <= LARGEST_CALL) return takeBytes(context.update(input));
  const output = allocate(input.length);
  updateInto(context, input, output);
  return output;
}

/** An OpenSSL cipher without padding. */
export function opensslTransform(name: string, key: Uint8Array, encrypt: boolean, iv: Uint8Array | null): Transform {
  const context = (encrypt ? createCipheriv : createDecipheriv)(name, key, iv).setAutoPadding(false);
  const transform: Transform = (input, output) => updateInto(context, input, output);
  transform.fresh = (input) => update(context, input);
  return transform;
}

/** An OpenSSL AEAD that streams: GCM or ChaCha20-Poly1305. */
export function opensslAead(name: string, key: Uint8Array, nonce: Uint8Array, tagLength: number): Aead {
  const options = { authTagLength: tagLength };
  const begin = (aad: Uint8Array): Sealer => {
    const context = createCipheriv(name as CipherGCMTypes, key, nonce, options);
    if (aad.length) inPieces(aad, (piece) => context.setAAD(piece));
    return {
      update: (input) => update(context, input),
      final(input) {
        const output = allocate(input.length + tagLength);
        updateInto(context, input, output);
        context.final();
        output.set(context.getAuthTag(), input.length);
        return output;
      },
    };
  };
  return {
    begin,
    seal: (aad, plaintext) => begin(aad).final(plaintext),
    open(aad, sealed) {
      const context = createDecipheriv(name as CipherGCMTypes, key, nonce, options);
      context.setAuthTag(sealed.subarray(-tagLength));
      if (aad.length) inPieces(aad, (piece) => context.setAAD(piece));
      const plaintext = update(context, sealed.subarray(0, -tagLength));
      try {
        context.final();
        return plaintext;
      } catch {
        plaintext.fill(0);
        return undefined;
      }
    },
  };
}
