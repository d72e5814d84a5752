import { inBatch } from "../../core/util/batch.ts";

/** For each pending timeout, a function that calls back if it is due. */
const timeoutChecks = new Set<() => void>();

/**
 * Calls back after `timeout` milliseconds, until the returned function is called.
 * All that are due run in one batch, as the callbacks of one abort do.
 */
export function onTimeout(
  timeout: number | undefined,
  stop: () => void,
): () => void {
  if (!timeout) return () => {};
  const deadline = performance.now() + timeout;
  const check = () => performance.now() >= deadline && stop();
  const timer = setTimeout(() =>
    inBatch(() => {
      stop();
      timeoutChecks.forEach((it) => it());
    }), timeout);
  timeoutChecks.add(check);
  return () => {
    clearTimeout(timer);
    timeoutChecks.delete(check);
  };
}
