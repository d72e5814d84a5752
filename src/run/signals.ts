import { constants } from "node:os";
import process from "node:process";
import type { ProcessRow } from "../hosts/process_table.ts";
import { attemptSync } from "../hosts/system/os_error.ts";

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
