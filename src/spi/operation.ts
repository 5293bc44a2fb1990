import type { Session } from './request.js';

// Two rules hold for the whole SPI. Input arrays belong to the caller: never change them or keep them past the call.
// Returned arrays pass to the caller: each is a new, plain Uint8Array that shares its buffer with nothing else.

/** One message on its way through a digest, MAC or signature. It is finished at most once. */
export interface MessageStream<Result, Extra extends unknown[] = []> {
  update(data: Uint8Array): void;
  finish(...extra: Extra): Result;
  /** Used in place of `finish` by the async twins. */
  finishAsync?(...extra: Extra): Promise<Result>;
  /** An independent copy of the state. */
  clone?(): MessageStream<Result, Extra>;
}

/**
 * A function of a message, reusable for any number of them. Offer at least one method.
 * Without `begin` the engine gathers the message; with only `runAsync` the operation is async-only.
 */
export interface Operation<Result, Extra extends unknown[] = []> extends Session {
  /** Starts a message that comes in pieces. */
  begin?(): MessageStream<Result, Extra>;
  /** Handles a whole message. */
  run?(message: Uint8Array, ...extra: Extra): Result;
  /** Handles a whole message, for the async twins. */
  runAsync?(message: Uint8Array, ...extra: Extra): Promise<Result>;
}

/** Work with no further input that may be slow, such as making a key. Offer at least one method. */
export interface Task<Result> extends Session {
  run?(): Result;
  runAsync?(signal?: AbortSignal): Promise<Result>;
  /** True if `runAsync` only slices the work on the calling thread, so that an async-only provider is a better choice. */
  readonly sliced?: boolean;
}
