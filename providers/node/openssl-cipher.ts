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

/** Node allocates each result. In slices of this size the copy into ours stays in the cache. */
const SLICE = 131_072;

let known: ReadonlySet<string> | undefined;

/** True if the running Node lists the cipher. */
export function hasCipher(name: string): boolean {
  known ??= new Set(getCiphers());
  return known.has(name);
}

let drain: MessagePort | undefined;

/**
 * Frees a buffer now, so that the next slice reuses its memory while it is warm. Left to the collector, each slice
 * costs fresh pages and a long message runs a third slower.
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

/** Node's result as a plain array, copied only if it shares its buffer. */
function own(result: Buffer): Uint8Array {
  return result.length === result.buffer.byteLength ? new Uint8Array(result.buffer) : new Uint8Array(result);
}

/** An array that the caller fills completely, so a long one need not be zeroed first. */
function allocate(length: number): Uint8Array {
  return length < 4096 ? new Uint8Array(length) : own(Buffer.allocUnsafeSlow(length));
}

/** An OpenSSL cipher without padding. */
export function opensslTransform(name: string, key: Uint8Array, encrypt: boolean, iv: Uint8Array | null): Transform {
  const context = (encrypt ? createCipheriv : createDecipheriv)(name, key, iv).setAutoPadding(false);
  const transform: Transform = (input, output) => updateInto(context, input, output);
  transform.fresh = (input) => own(context.update(input));
  return transform;
}

/** An OpenSSL AEAD that streams: GCM or ChaCha20-Poly1305. */
export function opensslAead(name: string, key: Uint8Array, nonce: Uint8Array, tagLength: number): Aead {
  const options = { authTagLength: tagLength };
  const begin = (aad: Uint8Array): Sealer => {
    const context = createCipheriv(name as CipherGCMTypes, key, nonce, options);
    if (aad.length) context.setAAD(aad);
    return {
      update: (input) => own(context.update(input)),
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
      if (aad.length) context.setAAD(aad);
      const plaintext = own(context.update(sealed.subarray(0, -tagLength)));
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
