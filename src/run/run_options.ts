import { fileURLToPath } from "node:url";
import { WHICH_OPTIONS } from "../core/input/option_checks.ts";
import {
  BOOLEAN,
  BYTES,
  type Checks,
  checkValue,
  isRecord,
  isString,
  MILLISECONDS,
  readOptions,
} from "../core/input/validate.ts";
import { attemptSync } from "../core/port/os_error.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import { printable, quoted } from "../core/text/printable.ts";

/** How a tool runs. */
export interface RunOptions {
  /** The child's directory. `tool` and `with` also take a `file:` URL. Default: the process's. */
  readonly cwd?: string | undefined;
  /** Variables merged into the process's; `undefined` unsets one. Default: none. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** `false` makes `env` the whole environment, for the lookup and the child. Default: `true`. */
  readonly extendEnv?: boolean | undefined;
  /** `false` resolves even on a non-zero exit or a signal. Default: `true`. */
  readonly check?: boolean | undefined;
  /** What the child reads on stdin. Default: the process's own stdin, which `text` and `capture` share only if it is a terminal. */
  readonly input?: string | Uint8Array | undefined;
  /** Milliseconds after which the child and its descendants are ended, with a `CommandError`. Default: none. */
  readonly timeout?: number | undefined;
  /** Ends the child and its descendants, and rejects with the signal's reason. Default: none. */
  readonly signal?: AbortSignal | undefined;
  /** `true` logs the command line on stderr; a function gets the line, and logs it itself. Default: `true` inside `script`, else `false`. */
  readonly log?: boolean | ((commandLine: string) => void) | undefined;
}

/** Options of `tool`: how to find it, and how to run it. */
export interface ToolOptions
  extends RunOptions, Omit<WhichOptions, "cwd" | "env" | "signal"> {}

/** All that a call needs to know. */
export interface CallOptions extends RunOptions {
  /** Directories to put in front of the child's PATH. */
  readonly bins?: readonly string[];
  /** The lookup options that say what may run from the current directory. */
  readonly cwdPolicy?: Pick<WhichOptions, "safe" | "implicitCwd" | "rules">;
}

export function runChecks(): Checks {
  const { cwd, env, signal } = WHICH_OPTIONS;
  return {
    cwd: [
      "a string with no NUL, or a file: URL",
      (value) => cwd[1](value) || (isRecord(value) && isString(value.href)),
    ],
    env,
    extendEnv: BOOLEAN,
    signal,
    check: BOOLEAN,
    input: BYTES,
    timeout: MILLISECONDS,
    log: [
      "true, false or a function",
      (value) => typeof value === "boolean" || typeof value === "function",
    ],
  };
}

/** Checks the options, and turns a `file:` URL in `cwd` into its path. */
export function readRunOptions<O extends { readonly cwd?: string | URL }>(
  given: O | undefined,
  checks: Checks,
): Omit<O, "cwd"> & { readonly cwd?: string } {
  const options = readOptions(given, checks);
  const { cwd } = options;
  if (cwd === undefined || (isString(cwd) && !cwd.startsWith("file://"))) {
    return options as O & { readonly cwd?: string };
  }
  const path = attemptSync(() => fileURLToPath(String(cwd)), ({ message }) => {
    const url = quoted(String(cwd)), why = printable(message);
    throw new TypeError(
      `The option "cwd" is ${url}, which names no directory here: ${why}`,
    );
  });
  checkValue('The option "cwd"', path, WHICH_OPTIONS.cwd);
  return { ...options, cwd: path };
}
