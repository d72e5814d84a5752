import { sendSignal, shellStatus } from "../../run/process_tree/signals.ts";
import { onWindows } from "../../system/runtime/platform.ts";

const SIGNALS = ["SIGHUP", "SIGINT", "SIGTERM"];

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
  const removers = SIGNALS.map((name) => {
    function end(): void {
      controller.abort();
      process.off(name, end);
      // Die of the signal, so that a calling script stops too. Deno may not allow that.
      sendSignal(process.pid, name);
      process.exit(shellStatus(name));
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
