import { perform, type Steps } from '../common/steps.js';

/** Moves a secret out of a Buffer, which may view Node's shared pool. */
function takeBuffer(buffer: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(buffer);
  buffer.fill(0);
  return bytes;
}

/** A derivation that Node offers both on the calling thread and on its thread pool. */
export function nativeSteps(
  run: () => Uint8Array,
  start: (done: (error: Error | null, result: Uint8Array) => void) => void,
): Steps<Uint8Array> {
  return perform({
    run: () => takeBuffer(run()),
    runAsync: () =>
      new Promise((resolve, reject) => start((error, result) => (error ? reject(error) : resolve(takeBuffer(result))))),
  });
}
