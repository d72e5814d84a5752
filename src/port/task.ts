/**
 * Logic that needs the host is written once, as a generator that yields
 * calls. The drivers here make them synchronously or asynchronously.
 */

import { onAbort } from "../util/listeners.ts";

/** One question to the machine, in both its forms. */
export interface Operation<T> {
  sync(): T;
  async(signal?: AbortSignal): Promise<T>;
}

// What a `yield` gives back depends on the call, which Generator cannot express.
// deno-lint-ignore no-explicit-any
export type Task<T> = Generator<Operation<unknown>, T, any>;

const MAX_IN_FLIGHT = 32;

export function* ask<T>(sync: () => T, async: Operation<T>["async"]): Task<T> {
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

/** Older copies of jsdom have no `throwIfAborted`. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

/** Rejects as soon as the signal aborts, even if the host never answers. */
function answer<T>(
  call: Operation<T>,
  signal: AbortSignal | undefined,
): Promise<T> {
  if (!signal) return call.async(signal);
  return new Promise((resolve, reject) => {
    throwIfAborted(signal);
    const abort = () => reject(signal.reason);
    const pending = call.async(signal);
    pending.finally(onAbort(signal, abort)).then(resolve, reject);
    if (signal.aborted) abort();
  });
}

async function drive<T>(
  task: Task<T>,
  answer: (call: Operation<unknown>) => Promise<unknown>,
): Promise<T> {
  let step = task.next();
  while (!step.done) step = task.next(await answer(step.value));
  return step.value;
}

export function run<T>(task: Task<T>, signal?: AbortSignal): Promise<T> {
  if (signal?.aborted) return Promise.reject(signal.reason);
  return drive(task, (call) => answer(call, signal));
}

/**
 * Runs a task for each item, several at once if async. It is for the files of
 * one directory. A call that hangs holds a thread for good, so unless that
 * directory has just `answered`, the first task goes ahead alone.
 */
export function* together<T>(
  items: readonly T[],
  start: (item: T) => Task<unknown>,
  answered: boolean,
): Task<void> {
  if (!answered && items.length > 0) {
    yield* start(items[0]);
    items = items.slice(1);
  }
  const call: Operation<void> = {
    sync: () => items.forEach((item) => runSync(start(item))),
    async async(signal) {
      let next = 0, failedAt = items.length, failure: unknown;
      const work = async () => {
        for (let index; (index = next++) < failedAt;) {
          try {
            await drive(start(items[index]), (call) => {
              throwIfAborted(signal);
              return call.async(signal);
            });
          } catch (error) {
            // The earliest failure is the one that a sync run would meet.
            if (index < failedAt) [failedAt, failure] = [index, error];
          }
        }
      };
      await Promise.all(items.slice(0, MAX_IN_FLIGHT).map(work));
      if (failedAt < items.length) throw failure;
    },
  };
  yield call;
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
    step = task.next(await answer(step.value, signal));
  }
}
