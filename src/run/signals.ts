import { constants } from "node:os";
import process from "node:process";
import { setTimeout as pause } from "node:timers/promises";
import { attemptSync } from "../port/os_error.ts";
import type { ProcessRow } from "../process/process_table.ts";
import { runtimeSpawner } from "../process/run_process.ts";
import { onWindows } from "../runtime/platform.ts";

function numberOf(signal: string): number {
  return constants.signals[signal as keyof typeof constants.signals] ?? 0;
}

/** What a shell reports for a process that a signal ended. */
export function shellStatus(signal: string): number {
  return 128 + numberOf(signal);
}

export function ignoresSignal(
  { ignored }: ProcessRow,
  signal: string,
): boolean {
  return (ignored >> (numberOf(signal) - 1) & 1) === 1;
}

/** Sends a signal. It is no error if the process is gone, or is another user's. */
export function sendSignal(pid: number, signal: string): void {
  attemptSync(() => process.kill(pid, signal), () => {});
}

/** Ends this process by the signal, so that a loop in the calling shell stops too. Remove our handlers first. */
export async function exitBySignal(signal: string): Promise<never> {
  if (!onWindows() && runtimeSpawner().isUnrestricted()) {
    sendSignal(process.pid, signal);
    // The first process of a container survives it, so fall back on an exit code.
    await pause(100);
  }
  return process.exit(shellStatus(signal));
}
