// The synchronous providers, as stand-ins for a request that crypto.subtle turns out to refuse.
import { NoSuchAlgorithmException } from '../../src/exceptions.js';
import { Security } from '../../src/registry/security.js';
import { findCiphers } from '../../src/registry/transformation.js';
import type { CipherRequest } from '../../src/spi/cipher.js';
import type { Operation, Task } from '../../src/spi/operation.js';
import type { ServiceType, SpiByType } from '../../src/spi/services.js';
import { type WebAlgorithm, withStandIn } from './subtle.js';

/** What the first installed synchronous provider makes of a request. The policy has already judged it. */
export function synchronous<T extends ServiceType, Session>(
  type: T,
  name: string,
  attempt: (spi: SpiByType[T]) => Session | undefined,
): Session | undefined {
  for (const provider of Security.getProviders()) {
    const service = provider.getService(type, name);
    const session = service && !service.isAsyncOnly() ? attempt(service.newInstance()) : undefined;
    if (session) return session;
  }
  return undefined;
}

/** A whole message through the first installed synchronous cipher that takes the request. */
export function synchronousCipher(
  transformation: string,
  request: CipherRequest,
  aad: Uint8Array,
  input: Uint8Array,
): Uint8Array | undefined {
  try {
    for (const { service, spi } of findCiphers(transformation)) {
      const session = service.isAsyncOnly() ? undefined : spi().init(request);
      if (session) return session.begin(aad).final?.(input);
    }
  } catch (error) {
    if (!(error instanceof NoSuchAlgorithmException)) throw error;
  }
  return undefined;
}

/** A whole message through a synchronous operation, if there is one. */
export function runWhole<Result, Extra extends unknown[]>(
  operation: Operation<Result, Extra> | undefined,
  message: Uint8Array,
  ...extra: Extra
): Result | undefined {
  if (operation?.run) return operation.run(message, ...extra);
  const stream = operation?.begin?.();
  stream?.update(message);
  return stream?.finish(...extra);
}

/** An async-only operation, with a stand-in. */
export function webOperation<Result, Extra extends unknown[]>(
  algorithm: WebAlgorithm,
  work: (message: Uint8Array, ...extra: Extra) => Promise<Result>,
  standIn: () => Operation<Result, Extra> | undefined,
): Operation<Result, Extra> {
  return {
    runAsync: (message, ...extra) =>
      withStandIn(
        algorithm,
        () => work(message, ...extra),
        () => runWhole(standIn(), message, ...extra),
      ),
  };
}

/** An async-only task, with a stand-in. */
export function webTask<Result>(
  algorithm: WebAlgorithm,
  work: () => Promise<Result>,
  standIn: () => Task<Result> | undefined,
): Task<Result> {
  return {
    runAsync: (signal) =>
      withStandIn(algorithm, work, () => {
        const task = standIn();
        return task?.runAsync ? task.runAsync(signal) : task?.run?.();
      }),
  };
}
