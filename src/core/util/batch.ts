/**
 * Lets many requests share one costly step, with no delay past the current call.
 * One abort can end 100 children, and reading the process table for each would block for seconds.
 */

/** The work that waits for the open batch to end. */
let postponed: (() => void)[] | undefined;

/** Runs `body`, and then all that it asked of `batched` functions. Inside another batch it joins that one. */
export function inBatch(body: () => void): void {
  if (postponed) return body();
  const work: (() => void)[] = postponed = [];
  try {
    body();
  } finally {
    postponed = undefined;
    for (const handle of work) handle();
  }
}

/** A function whose requests reach `handleAll` together when the batch ends, or at once outside a batch. */
export function batched<T>(
  handleAll: (requests: T[]) => void,
): (request: T) => void {
  const requests: T[] = [];
  return (request) =>
    inBatch(() => {
      if (requests.push(request) > 1) return;
      postponed!.push(() => handleAll(requests.splice(0)));
    });
}
