import { WHICH_OPTIONS } from "../input/options.ts";
import { BOOLEAN, BYTES, type Checks } from "../input/validate.ts";
import type { WhichOptions } from "../resolver/options.ts";
import type { Environment } from "../rules/environment.ts";

/** How a tool runs. */
export interface RunOptions {
  /** The child's directory. Default: the process's. */
  readonly cwd?: string;
  /** Variables merged into the process's; `undefined` unsets one. Default: none. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** `false` resolves even on a non-zero exit or a signal. Default: `true`. */
  readonly check?: boolean;
  /** What the child reads on stdin. Default: the process's own stdin. */
  readonly input?: string | Uint8Array;
  /** Milliseconds after which the child is ended, with a `CommandError`. Default: none. */
  readonly timeout?: number;
  /** Ends the child, and rejects with the signal's reason. Default: none. */
  readonly signal?: AbortSignal;
  /** `false` logs nothing; a function gets the command line and logs it itself. Default: `$ line` on stderr. */
  readonly log?: boolean | ((commandLine: string) => void);
}

/** Options of `tool`: how to find it, and how to run it. `safe` defaults to `true`. */
export interface ToolOptions
  extends RunOptions, Omit<WhichOptions, "cwd" | "env" | "signal"> {}

const MAX_TIMER = 2 ** 31 - 1;

export function runChecks(): Checks {
  const { cwd, env, signal } = WHICH_OPTIONS;
  return {
    cwd,
    env,
    signal,
    check: BOOLEAN,
    input: BYTES,
    timeout: [
      `a number of milliseconds above 0, up to ${MAX_TIMER}`,
      (value) => typeof value === "number" && value > 0 && value <= MAX_TIMER,
    ],
    log: [
      "true, false or a function",
      (value) => typeof value === "boolean" || typeof value === "function",
    ],
  };
}

/** `changes` over `base`. On Windows a change replaces every spelling of its key. */
export function mergeEnv(
  base: Environment = {},
  changes: Environment = {},
  windows: boolean,
): Environment {
  const merged = new Map<string, [string, string | undefined]>();
  for (const entry of [...Object.entries(base), ...Object.entries(changes)]) {
    merged.set(windows ? entry[0].toUpperCase() : entry[0], entry);
  }
  return Object.fromEntries(merged.values());
}
