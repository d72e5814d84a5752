import { setTimeout as pause } from "node:timers/promises";
import { attemptSync } from "../../core/port/os_error.ts";
import type { ProcessRow } from "../../system/process/process_table.ts";
import { runtimeSpawner } from "../../system/process/run_process.ts";
import { builtin } from "../../system/runtime/builtin.ts";
import { onWindows } from "../../system/runtime/platform.ts";
import { process } from "../../system/runtime/process.ts";

function numberOf(signal: string): number {
  const { signals } = builtin("node:os").constants;
  return signals[signal as keyof typeof signals] ?? 0;
}

/** What a shell reports for a process that a signal ended. */
export function shellStatus(signal: string): number {
  return 128 + numberOf(signal);
}

function isInMask(mask: number, signal: string): boolean {
  return (mask >> (numberOf(signal) - 1) & 1) === 1;
}

export function ignoresSignal(row: ProcessRow, signal: string): boolean {
  return isInMask(row.ignored, signal);
}

export function blocksSignal(row: ProcessRow, signal: string): boolean {
  return isInMask(row.blocked, signal);
}

/** Sends a signal. It gives `false` if the process is gone, or is another user's. */
export function sendSignal(pid: number, signal: string): boolean {
  return attemptSync(() => process.kill(pid, signal), () => false);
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
