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

export function ignores({ ignored }: ProcessRow, signal: string): boolean {
  return (ignored >> (numberOf(signal) - 1) & 1) === 1;
}

/** A process that is gone, or is another user's, is passed over. */
export function send(pid: number, signal: string): void {
  attemptSync(() => process.kill(pid, signal), () => {});
}

/** As a shell does, so that a loop in the calling shell stops too. Our handlers must be gone. */
export async function dieOf(signal: string): Promise<never> {
  if (!onWindows() && runtimeSpawner().isUnrestricted()) {
    send(process.pid, signal);
    // The first process of a container does not die of it.
    await pause(100);
  }
  return process.exit(shellStatus(signal));
}
