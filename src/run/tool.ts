import type { Located } from "../analysis/installs/located.ts";
import { searchPath } from "../api/search_path.ts";
import { WHICH_OPTIONS } from "../core/input/option_checks.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import type { ExitStatus } from "../system/process/spawner.ts";
import { runCall } from "./call.ts";
import { mergeEnv, wholeEnv } from "./child_env.ts";
import { findTool, isLocated, readLocated } from "./find_tool.ts";
import { prepareCall } from "./launch.ts";
import { type Line, LineReader } from "./lines.ts";
import { capturing, type Stream } from "./output.ts";
import {
  type CallOptions,
  readRunOptions,
  runChecks,
  type RunOptions,
  toolChecks,
  type ToolOptions,
} from "./run_options.ts";

/** How a child ended, and all that it printed. */
export interface Captured extends ExitStatus {
  /** Its stdout as UTF-8, untrimmed. */
  readonly stdout: string;
  /** Its stderr as UTF-8, untrimmed. */
  readonly stderr: string;
}

/** The arguments of `child_process.spawn`. `env` is the whole environment. */
export type SpawnArgs = [
  file: string,
  args: string[],
  options: {
    cwd?: string;
    env: Record<string, string>;
    windowsVerbatimArguments: boolean;
    timeout?: number;
    signal?: AbortSignal;
  },
];

/** A program that was found, ready to run. */
export interface Tool {
  /** Runs the program with its output streamed, and rejects with `CommandError` if it fails. */
  (...args: string[]): Promise<ExitStatus>;
  /** The absolute path of the program. */
  readonly path: string;
  /** Runs the program, and resolves to its stdout without the line ends at the end. It rejects with `CommandError` if the program fails, or prints over 64 MiB. */
  text(...args: string[]): Promise<string>;
  /** Runs the program, and resolves to its stdout and stderr instead of printing them. It rejects with `CommandError` if the program fails, or prints over 64 MiB on either. */
  capture(...args: string[]): Promise<Captured>;
  /** Runs the program at the first `next`, and yields the lines of its stdout and stderr as they come. Leaving the loop ends the program and its descendants. It throws `CommandError` after the last line if the program fails, or prints a line of over 64 MiB. */
  lines(...args: string[]): AsyncIterableIterator<Line>;
  /** Returns the arguments for your own call of `child_process.spawn`, and starts nothing. For a `.cmd` file they start cmd.exe, with safe quoting. It throws if the tool has `input`, which `spawn` would ignore. */
  spawnArgs(...args: string[]): SpawnArgs;
  /** Returns a new tool for the same file. These options override the present ones, and the two `extraEnv`s are merged. */
  with(options: RunOptions): Tool;
}

/** Removes the line ends at the end of a text, as `$(…)` does in a shell. */
function withoutLastLineEnds(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\n" || text[end - 1] === "\r") end--;
  return text.slice(0, end);
}

function spawnArgsFor(
  path: string,
  args: readonly string[],
  options: CallOptions,
): SpawnArgs {
  const { cwd, input, timeout, signal } = options;
  if (input !== undefined) {
    throw new TypeError(
      'spawnArgs cannot pass on the option "input". Leave it out, and write to the stdin of the child that you spawn',
    );
  }
  const { launch } = prepareCall(path, args, options);
  return [launch.file, [...launch.args], {
    ...cwd !== undefined && { cwd },
    env: launch.env,
    windowsVerbatimArguments: launch.verbatim === true,
    // `spawn` takes only whole milliseconds.
    ...timeout && { timeout: Math.ceil(timeout) },
    ...signal && { signal },
  }];
}

/** The options with changes over them. Variables are copied, so that the caller may change its objects later. */
function withChanges(options: CallOptions, changes: CallOptions): CallOptions {
  return {
    ...options,
    ...changes,
    env: changes.env ? mergeEnv(changes.env) : options.env,
    extraEnv: mergeEnv(options.extraEnv, changes.extraEnv),
  };
}

/** The options that the lookup knows. It searches the child's own environment. */
function lookupOptions(options: CallOptions): WhichOptions {
  const known = Object.entries(options).filter(([it]) => it in WHICH_OPTIONS);
  const env = (options.env || options.extraEnv) && wholeEnv(options);
  return { ...Object.fromEntries(known), env };
}

function bind(path: string, options: CallOptions): Tool {
  const call = (args: readonly string[], ...captured: Stream[]) =>
    runCall(path, args, options, capturing(...captured));
  const run = async (...args: string[]) => {
    const { exitCode, signal } = await call(args);
    return { exitCode, signal };
  };
  const members: Pick<Tool, keyof Tool> = {
    path,
    text: async (...args) =>
      withoutLastLineEnds((await call(args, "stdout")).stdout!),
    async capture(...args) {
      const result = await call(args, "stdout", "stderr");
      const { stdout = "", stderr = "", exitCode, signal } = result;
      return { stdout, stderr, exitCode, signal };
    },
    lines: (...args) => new LineReader(path, args, options),
    spawnArgs: (...args) => spawnArgsFor(path, args, options),
    with: (given) =>
      bind(path, withChanges(options, readRunOptions(given, runChecks()))),
  };
  return Object.freeze(Object.assign(run, members));
}

/**
 * Finds a program now, and returns a function that runs it. Each argument of a
 * call reaches the program exactly as you give it. Nothing runs from the current
 * directory unless you ask for it, as in `tool("./configure")`.
 *
 * On Deno it needs `--allow-run`, `--allow-env` and `--allow-read`.
 *
 * @example
 * ```ts
 * import { tool } from "which-ts/run";
 *
 * const node = tool("node").with({ extraEnv: { WORD: "two words" } });
 * console.log(await node.text("-p", "process.env.WORD")); // => two words
 * ```
 *
 * @param program A command's name or path, or a list of alternatives in order of
 * preference. It may also be a result of `locate`, which runs in its own `env`.
 * @param options How to find the program, and how to run it.
 * @returns The tool. Call it, or use its `text`, `capture`, `lines`, `spawnArgs`
 * or `with`. A call that fails rejects with `CommandError`.
 * @throws {WhichError} If the program is not found, or if a relative PATH entry
 * holds its first match. The message gives the cause and the fix.
 * @throws {TypeError} If an argument has the wrong type, if an option is
 * unknown, if `env` has no PATH, or if a result of `locate` has lost its `env`.
 */
export function tool(
  program: string | readonly string[] | Located,
  options: ToolOptions = {},
): Tool {
  const given = readRunOptions(options, toolChecks(isLocated(program)));
  const { cwd, localBins } = given;
  const { path, trustedCwd, env = given.env } = isLocated(program)
    ? readLocated(program)
    : findTool(program, lookupOptions(given));
  const bins = localBins ? searchPath({ cwd, localBins, path: [] }) : undefined;
  return bind(path, withChanges({ bins, trustedCwd }, { ...given, env }));
}
