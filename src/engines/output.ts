import { type Bytes, toBytes, toRange } from '../bytes.js';
import { ShortBufferException } from '../exceptions.js';

/** The part of a caller's output buffer from `offset` on. Throws ShortBufferException if `needed` bytes don't fit. */
export function outputRoom(output: Bytes, offset: number | undefined, needed: number): Uint8Array {
  const all = toBytes(output, 'The output');
  // As in Java, an offset past the end leaves no room.
  const room = toRange(all, offset && Math.min(offset, all.length));
  if (room.length < needed) {
    throw new ShortBufferException(`The output buffer has room for ${room.length} bytes, but needs ${needed}.`);
  }
  return room;
}

/** Moves a result into the caller's buffer, and returns its length. */
export function deliver(result: Uint8Array, room: Uint8Array): number {
  room.set(result);
  result.fill(0);
  return result.length;
}
