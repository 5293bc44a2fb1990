import type { Task } from '../../src/spi/operation.js';

/**
 * Slow work written once for synchronous and async callers, as a generator. A bare `yield` marks a place to pause,
 * and should come every few milliseconds. `yield* perform(task)` runs a task in whichever way the caller is running.
 */
export type Steps<Result> = Generator<Task<unknown> | undefined, Result, unknown>;

const SLICE_MILLISECONDS = 8;

/** A step that runs a task: its `run` for a synchronous caller, and its `runAsync`, if any, for an async one. */
export function* perform<Result>(task: Task<Result> & { run(): Result }): Steps<Result> {
  return (yield task) as Result;
}

/** Runs steps to the end on the calling thread. */
export function runSteps<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) {
    let value: unknown;
    try {
      value = step.value?.run?.();
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next(value);
  }
  return step.value;
}

/** Runs steps in slices, and lets the event loop turn between them. On an abort their `finally` blocks run. */
export async function runStepsAsync<Result>(steps: Steps<Result>, signal?: AbortSignal): Promise<Result> {
  try {
    signal?.throwIfAborted();
    let sliceStart = Date.now();
    let step = steps.next();
    while (!step.done) {
      if (Date.now() - sliceStart >= SLICE_MILLISECONDS) {
        await new Promise((resolve) => setTimeout(resolve, 0));
        sliceStart = Date.now();
      }
      const task = step.value;
      let resume: () => IteratorResult<Task<unknown> | undefined, Result>;
      try {
        const value = task?.runAsync ? await task.runAsync(signal) : task?.run?.();
        resume = () => steps.next(value);
      } catch (error) {
        resume = () => steps.throw(error);
      }
      signal?.throwIfAborted();
      step = resume();
    }
    return step.value;
  } finally {
    steps.return(undefined as Result);
  }
}

/** A task from steps. Pass `sliced` as false if the slow part is a `perform` that leaves the thread. */
export function stepsTask<Result>(start: () => Steps<Result>, sliced = true): Task<Result> & { run(): Result } {
  return { run: () => runSteps(start()), runAsync: (signal) => runStepsAsync(start(), signal), sliced };
}
