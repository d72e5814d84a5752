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
import { readVariable } from "../core/rules/env_variables.ts";
import { printable, quoted } from "../core/text/printable.ts";
import { builtin } from "../system/runtime/builtin.ts";
import { onWindows } from "../system/runtime/platform.ts";

/** How a tool runs. */
export interface RunOptions {
  /** The child's directory, as a path or a `file:` URL. Default: the process's. */
  readonly cwd?: string | URL | undefined;
  /** The child's whole environment, as for `spawn`. It must have a PATH. Default: the process's. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** Variables to lay over `env`, or over the process's. `undefined` unsets one. Default: none. */
  readonly extraEnv?: Readonly<Record<string, string | undefined>> | undefined;
  /** `false` resolves even on a non-zero exit or a signal. Default: `true`. */
  readonly check?: boolean | undefined;
  /** What the child reads on stdin. Default: the process's own stdin, which `text`, `capture` and `lines` share only if it is a terminal. */
  readonly input?: string | Uint8Array | undefined;
  /** Milliseconds after which the child and its descendants are ended, with a `CommandError`. Default: none. */
  readonly timeout?: number | undefined;
  /** Ends the child and its descendants, and rejects with the signal's reason. Default: none. */
  readonly signal?: AbortSignal | undefined;
  /** `true` logs the command line on stderr; a function gets the line, and logs it itself. Default: `true` inside `script`, else `false`. */
  readonly log?: boolean | ((commandLine: string) => void) | undefined;
}

/** Options of `tool`: how to find it, and how to run it. A located program takes no `env`, and of the lookup options only `safe` and `implicitCwd`. */
export interface ToolOptions
  extends RunOptions, Omit<WhichOptions, "cwd" | "env" | "signal" | "host"> {}

/** All that a call needs to know. */
export interface CallOptions extends ToolOptions {
  readonly cwd?: string | undefined;
  /** Directories to put in front of the child's PATH. */
  readonly bins?: readonly string[];
  /** The directory whose code the caller has chosen to run. */
  readonly trustedCwd?: string | undefined;
}

export function runChecks(): Checks {
  const { cwd, env, signal } = WHICH_OPTIONS;
  return {
    cwd: [
      "a string with no NUL, or a file: URL",
      (value) => cwd[1](value) || (isRecord(value) && isString(value.href)),
    ],
    env,
    extraEnv: env,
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

/** The options of `tool`. It has no `host`, since it runs real programs. A located program needs no lookup, and has its own `env`. */
export function toolChecks(isLocated: boolean): Checks {
  const { host: _host, ...lookup } = WHICH_OPTIONS;
  if (!isLocated) return { ...lookup, ...runChecks() };
  const { env: _env, ...run } = runChecks();
  return { ...run, safe: lookup.safe, implicitCwd: lookup.implicitCwd };
}

function pathOfUrl(url: string): string {
  const { fileURLToPath } = builtin("node:url");
  const path = attemptSync(() => fileURLToPath(url), ({ message }) => {
    throw new TypeError(
      `The option "cwd" is ${quoted(url)}, which names no directory here: ${
        printable(message)
      }`,
    );
  });
  checkValue('The option "cwd"', path, WHICH_OPTIONS.cwd);
  return path;
}

/** Checks the options, and turns a `file:` URL in `cwd` into its path. */
export function readRunOptions<O extends RunOptions>(
  given: O | undefined,
  checks: Checks,
): Omit<O, "cwd"> & { readonly cwd?: string } {
  const options = readOptions(given, checks);
  const { cwd, env } = options;
  if (env && readVariable(env, "PATH", onWindows()) === undefined) {
    throw new TypeError(
      `The option "env" is the child's whole environment, but it has no PATH. To add variables to the process's own, use "extraEnv"`,
    );
  }
  return cwd === undefined || (isString(cwd) && !cwd.startsWith("file://"))
    ? options as O & { readonly cwd?: string }
    : { ...options, cwd: pathOfUrl(String(cwd)) };
}
