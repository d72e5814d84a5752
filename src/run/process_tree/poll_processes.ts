/** One timer for all who wait on processes, so that they share each reading of the process table. */

import { clearTimeout, setTimeout } from "node:timers";
import {
  type ProcessRow,
  readProcesses,
} from "../../system/process/process_table.ts";
import { inBatch } from "../../core/util/batch.ts";

const FIRST_DELAY_MS = 5;
const MAX_DELAY_MS = 200;

type Condition = (rows: readonly ProcessRow[]) => boolean;

const waiting = new Map<Condition, () => void>();
let next: { timer: ReturnType<typeof setTimeout>; delay: number } | undefined;

function schedule(delay: number): void {
  clearTimeout(next?.timer);
  next = { timer: setTimeout(() => poll(delay), delay), delay };
}

function poll(delay: number): void {
  next = undefined;
  const rows = readProcesses();
  inBatch(() => {
    for (const [condition, resolve] of [...waiting]) {
      if (!condition(rows)) continue;
      waiting.delete(condition);
      resolve();
    }
  });
  if (waiting.size > 0 && !next) schedule(Math.min(delay * 2, MAX_DELAY_MS));
}

/** Resolves once the condition holds. The conditions run in one batch, so they may send signals. */
export function pollProcesses(condition: Condition): Promise<void> {
  if (next?.delay !== FIRST_DELAY_MS) schedule(FIRST_DELAY_MS);
  return new Promise((resolve) => waiting.set(condition, resolve));
}
