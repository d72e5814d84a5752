/** The scripts and calls that are running now. Only the supervisor's copy of the package uses these. */

import type { RunningChild } from "../child.ts";

export interface Script {
  /** The running scripts that it was started in, the outermost first. */
  readonly outer: readonly Script[];
  /** Set when it fails. Its calls reject only once this resolves. */
  failed?: Promise<void>;
  /** Set when it has reported its failure, and only waits for the process to exit. */
  exits?: boolean;
}

export interface ActiveCall {
  /** The scripts that it was made in. None for a call that only runs beside a script. */
  readonly owners: readonly Script[];
  /** Absent until the child has started. */
  running?: RunningChild;
  /** Set by a signal. It resolves when every interrupted child has ended. */
  interrupted?: Promise<unknown>;
}

export const scripts: Set<Script> = new Set();
export const calls: Set<ActiveCall> = new Set();

/** The children of one script, or else of all calls. */
export function children(script?: Script): RunningChild[] {
  return [...calls]
    .filter(({ owners }) => !script || owners.includes(script))
    .flatMap(({ running }) => running ?? []);
}
