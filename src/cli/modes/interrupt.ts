import { attemptSync } from "../../port/os_error.ts";
import { onWindows } from "../../runtime/platform.ts";

/** Signals that end us, with their numbers. */
const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 };

/**
 * Runs work that starts a shell, and aborts it before a signal ends us. That
 * shell is in a session of its own, so Ctrl-C does not reach it.
 */
export async function untilInterrupted<T>(
  work: (signal?: AbortSignal) => Promise<T>,
): Promise<T> {
  if (onWindows()) return await work();
  const { process } = globalThis;
  const controller = new AbortController();
  const removers = Object.entries(SIGNALS).map(([name, number]) => {
    function end(): void {
      controller.abort();
      process.off(name, end);
      // Die of the signal, so that a calling script stops too. Deno may not allow that.
      attemptSync(() => process.kill(process.pid, name), () => {});
      process.exit(128 + number);
    }
    process.on(name, end);
    return () => process.off(name, end);
  });
  try {
    return await work(controller.signal);
  } finally {
    for (const remove of removers) remove();
  }
}
