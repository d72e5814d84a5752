import process from "node:process";
import { whichOrThrowSync } from "../api/which.ts";
import { onWindows } from "../hosts/runtime_host.ts";
import { WHICH_OPTIONS } from "../input/options.ts";
import { checkOptions } from "../input/validate.ts";
import { call } from "./call.ts";
import type { ExitStatus } from "./command_error.ts";
import {
  mergeEnv,
  runChecks,
  type RunOptions,
  type ToolOptions,
} from "./options.ts";

/** A program that was found, ready to run. */
export interface Tool {
  /** Logs the command line, runs it with its output streamed, and rejects with `CommandError` if it fails. */
  (...args: string[]): Promise<ExitStatus>;
  /** The absolute path of the program. */
  readonly path: string;
  /** As a call, but resolves to the trimmed stdout, of at most 64 MiB. */
  text(...args: string[]): Promise<string>;
  /** A new tool for the same file, with these options over the present ones. */
  with(options: RunOptions): Tool;
}

function bind(path: string, options: RunOptions): Tool {
  const run = async (...args: string[]) => {
    const { exitCode, signal } = await call(path, args, options, false);
    return { exitCode, signal };
  };
  return Object.freeze(Object.assign(run, {
    path,
    text: async (...args: string[]) =>
      (await call(path, args, options, true)).stdout.trim(),
    with(changes: RunOptions = {}) {
      checkOptions(changes, runChecks());
      const env = mergeEnv(
        options.env,
        changes.env,
        onWindows(),
      );
      return bind(path, { ...options, ...changes, env });
    },
  }));
}

/**
 * Finds a program now, or throws `WhichError`. `name` may be a path, or a list
 * of alternatives. No shell reads the arguments of its calls.
 *
 * On Deno it needs `--allow-run`, `--allow-env` and `--allow-read`.
 *
 * ```ts
 * import { tool } from "@x/which/run";
 *
 * const node = tool("node").with({ env: { WORD: "two words" } });
 * console.log(await node.text("-p", "process.env.WORD")); // => two words
 * ```
 */
export function tool(
  name: string | readonly string[],
  options: ToolOptions = {},
): Tool {
  checkOptions(options, { ...WHICH_OPTIONS, ...runChecks() });
  const { check, input, timeout, log, ...lookup } = options;
  const { cwd, env, signal, safe = true } = lookup;
  const path = whichOrThrowSync(name, {
    ...lookup,
    safe,
    env: env && mergeEnv(process.env, env, onWindows()),
  });
  return bind(path, {
    cwd,
    env: { ...env },
    check,
    input,
    timeout,
    signal,
    log,
  });
}
