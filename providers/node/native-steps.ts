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
    runAsync: (signal) =>
      new Promise((resolve, reject) => {
        // The pool cannot be stopped, but the caller need not wait for it.
        const abort = (): void => reject(signal?.reason);
        signal?.addEventListener('abort', abort);
        start((error, result) => {
          signal?.removeEventListener('abort', abort);
          if (error) reject(error);
          else resolve(takeBuffer(result));
        });
      }),
  });
}
