/**
 * Logic that needs the host is written once, as a generator that yields
 * requests. The drivers here answer them synchronously or asynchronously.
 */

/** How an async run proceeds. */
export interface Pace {
  readonly signal: AbortSignal | undefined;
  /** How many requests may be in flight at once. */
  readonly width: number;
}

export interface Request<T> {
  sync(): T;
  async(pace: Pace): Promise<T>;
}

// What a `yield` gives back depends on the request, which Generator cannot express.
// deno-lint-ignore no-explicit-any
export type Task<T> = Generator<Request<unknown>, T, any>;

const MAX_IN_FLIGHT = 32;

export function* ask<T>(sync: () => T, async: () => Promise<T>): Task<T> {
  return yield { sync, async };
}

export function runSync<T>(task: Task<T>): T {
  let step = task.next();
  while (!step.done) step = task.next(step.value.sync());
  return step.value;
}

/** Rejects as soon as the signal aborts, even if the host never answers. */
function answer<T>(request: Request<T>, pace: Pace): Promise<T> {
  const { signal } = pace;
  if (!signal) return request.async(pace);
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const abort = () => reject(signal.reason);
    const pending = request.async(pace);
    signal.addEventListener("abort", abort);
    pending.then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", abort));
    if (signal.aborted) abort();
  });
}

async function drive<T>(
  task: Task<T>,
  answer: (request: Request<unknown>) => Promise<unknown>,
): Promise<T> {
  let step = task.next();
  while (!step.done) step = task.next(await answer(step.value));
  return step.value;
}

export function run<T>(task: Task<T>, signal?: AbortSignal): Promise<T> {
  if (signal?.aborted) return Promise.reject(signal.reason);
  const pace = { signal, width: MAX_IN_FLIGHT };
  return drive(task, (request) => answer(request, pace));
}

/** Maps items to results in order. An async run works on several at once. */
export function* each<T, R>(
  items: readonly T[],
  start: (item: T) => Task<R>,
): Task<R[]> {
  const request: Request<R[]> = {
    sync: () => items.map((item) => runSync(start(item))),
    async async({ signal, width }) {
      const results = new Array<R>(items.length);
      // The workers share the bound, so each gets a single lane.
      const lane = { signal, width: 1 };
      let next = 0, failedAt = items.length, failure: unknown;
      const work = async () => {
        for (let index; (index = next++) < failedAt;) {
          try {
            results[index] = await drive(start(items[index]), (request) => {
              signal?.throwIfAborted();
              return request.async(lane);
            });
          } catch (error) {
            // The earliest failure is the one that a sync run would meet.
            if (index < failedAt) [failedAt, failure] = [index, error];
          }
        }
      };
      await Promise.all(
        Array.from({ length: Math.min(width, items.length) }, work),
      );
      if (failedAt < items.length) throw failure;
      return results;
    },
  };
  return yield request;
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
  signal?.throwIfAborted();
  const pace = { signal, width: 1 };
  for (let step = task.next();;) {
    yield* output.splice(0);
    if (step.done) return;
    step = task.next(await answer(step.value, pace));
  }
}
