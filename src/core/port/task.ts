/**
 * Logic that needs the host is written once, as a generator (a task) that yields operations.
 * The drivers here perform them synchronously or asynchronously.
 */

import { onAbort } from "../util/listeners.ts";

/** One piece of I/O, in its sync and its async form. */
export interface Operation<T> {
  sync(): T;
  async(signal?: AbortSignal): Promise<T>;
}

// What a `yield` gives back depends on the operation, which Generator cannot express.
// deno-lint-ignore no-explicit-any
export type Task<T> = Generator<Operation<unknown>, T, any>;

const MAX_IN_FLIGHT = 32;

export function* perform<T>(
  sync: () => T,
  async: Operation<T>["async"],
): Task<T> {
  return yield { sync, async };
}

/** Tells a task whether a sync driver runs it, so that a hot loop may call the host itself. */
export const IS_SYNC: Operation<boolean> = {
  sync: () => true,
  async: () => Promise.resolve(false),
};

export function runSync<T>(task: Task<T>): T {
  let step = task.next();
  while (!step.done) step = task.next(step.value.sync());
  return step.value;
}

/** As `signal.throwIfAborted`, which older copies of jsdom lack. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

/** Performs an operation, and rejects as soon as the signal aborts, even if the host never answers. */
function performOrAbort<T>(
  operation: Operation<T>,
  signal: AbortSignal | undefined,
): Promise<T> {
  if (!signal) return operation.async(signal);
  return new Promise((resolve, reject) => {
    throwIfAborted(signal);
    const abort = () => reject(signal.reason);
    const pending = operation.async(signal);
    pending.finally(onAbort(signal, abort)).then(resolve, reject);
    if (signal.aborted) abort();
  });
}

async function drive<T>(
  task: Task<T>,
  perform: (operation: Operation<unknown>) => Promise<unknown>,
): Promise<T> {
  let step = task.next();
  while (!step.done) step = task.next(await perform(step.value));
  return step.value;
}

export function run<T>(task: Task<T>, signal?: AbortSignal): Promise<T> {
  if (signal?.aborted) return Promise.reject(signal.reason);
  return drive(task, (operation) => performOrAbort(operation, signal));
}

/**
 * Runs a task for each file of one directory, several at once if async. Unless that directory
 * has just `answered`, the first task runs alone, because each call that hangs holds a thread
 * for good.
 */
export function* forEachConcurrently<T>(
  items: readonly T[],
  start: (item: T) => Task<unknown>,
  answered: boolean,
): Task<void> {
  if (!answered && items.length > 0) {
    yield* start(items[0]);
    items = items.slice(1);
  }
  const operation: Operation<void> = {
    sync: () => items.forEach((item) => runSync(start(item))),
    async async(signal) {
      let next = 0, failedAt = items.length, failure: unknown;
      const work = async () => {
        for (let index; (index = next++) < failedAt;) {
          try {
            await drive(start(items[index]), (operation) => {
              throwIfAborted(signal);
              return operation.async(signal);
            });
          } catch (error) {
            // Keep the error of the earliest item, which is the one that a sync run would throw.
            if (index < failedAt) [failedAt, failure] = [index, error];
          }
        }
      };
      await Promise.all(items.slice(0, MAX_IN_FLIGHT).map(work));
      if (failedAt < items.length) throw failure;
    },
  };
  yield operation;
}

/** Yields what the task adds to `output`, and runs it no further than is asked for. */
export function* streamSync<T>(
  task: Task<unknown>,
  output: T[],
): Generator<T, void, undefined> {
  for (let step = task.next();; step = task.next(step.value.sync())) {
    yield* output.splice(0);
    if (step.done) return;
  }
}

export async function* stream<T>(
  task: Task<unknown>,
  output: T[],
  signal: AbortSignal | undefined,
): AsyncGenerator<T, void, undefined> {
  throwIfAborted(signal);
  for (let step = task.next();;) {
    yield* output.splice(0);
    if (step.done) return;
    step = task.next(await performOrAbort(step.value, signal));
  }
}
