import { perform, type Steps } from '../common/steps.js';
import { takeSecret } from './buffers.js';

/** A derivation that Node offers both on the calling thread and on its thread pool. */
export function nativeSteps(
  run: () => Uint8Array,
  start: (done: (error: Error | null, result: Uint8Array) => void) => void,
): Steps<Uint8Array> {
  return perform({
    run: () => takeSecret(run()),
    runAsync: (signal) =>
      new Promise((resolve, reject) => {
        // The pool cannot be stopped, but the caller need not wait for it.
        const abort = (): void => reject(signal?.reason);
        signal?.addEventListener('abort', abort);
        start((error, result) => {
          signal?.removeEventListener('abort', abort);
          if (error) reject(error);
          else resolve(takeSecret(result));
        });
      }),
  });
}
