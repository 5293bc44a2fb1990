// Results are plain arrays that share their memory with nothing, while a Buffer may view Node's shared pool.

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
