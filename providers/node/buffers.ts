// Bytes to and from node:crypto. Results must share their memory with nothing, while a Buffer may view Node's pool.
import { SignatureException } from '../../src/exceptions.js';

/** Moves a secret out of a Buffer, into an array of its own. */
export function takeSecret(buffer: Uint8Array): Uint8Array {
  const copy = new Uint8Array(buffer);
  buffer.fill(0);
  return copy;
}

/** A new Buffer's bytes as a plain array. One that fills its memory is not copied, which saves an allocation. */
export function takeBytes(buffer: Uint8Array): Uint8Array {
  const memory = buffer.buffer;
  return memory.byteLength === buffer.length ? new Uint8Array(memory) : new Uint8Array(buffer);
}

/** Node refuses 2 GiB in one call. */
export const LARGEST_CALL = 2 ** 30;

/** Hands over bytes of any length, in pieces that Node takes. */
export function inPieces(data: Uint8Array, take: (piece: Uint8Array) => unknown): void {
  if (data.length <= LARGEST_CALL) take(data);
  else for (let at = 0; at < data.length; at += LARGEST_CALL) take(data.subarray(at, at + LARGEST_CALL));
}

/** The message, for a scheme that Node signs only in one call. */
export function inOneCall(message: Uint8Array): Uint8Array {
  if (message.length < 2 ** 31) return message;
  throw new SignatureException("Node's one call takes under 2 GiB. For this message, name the provider Noble.");
}
