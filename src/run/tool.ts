import { searchPath } from "../api/search_path.ts";
import { WHICH_OPTIONS } from "../core/input/option_checks.ts";
import type { ExitStatus } from "../system/process/spawner.ts";
import { callTool } from "./call.ts";
import { childEnv, mergeEnv, wholeEnv } from "./child_env.ts";
import { findTool } from "./find_tool.ts";
import { prepareLaunch } from "./launch.ts";
import {
  type CallOptions,
  readRunOptions,
  runChecks,
  type RunOptions,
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
  },
];

/** A program that was found, ready to run. */
export interface Tool {
  /** Logs the command line, runs it with its output streamed, and rejects with `CommandError` if it fails. */
  (...args: string[]): Promise<ExitStatus>;
  /** The absolute path of the program. */
  readonly path: string;
  /** As a call, but resolves to the trimmed stdout, of at most 64 MiB. */
  text(...args: string[]): Promise<string>;
  /** As a call, but prints neither stream, and resolves to both, of at most 64 MiB each. */
  capture(...args: string[]): Promise<Captured>;
  /** What a call would start, for a runner of your own. A `.cmd` file comes wrapped and quoted. */
  spawnArgs(...args: string[]): SpawnArgs;
  /** A new tool for the same file, with these options over the present ones. */
  with(
    options: Omit<RunOptions, "cwd"> & {
      readonly cwd?: string | URL | undefined;
    },
  ): Tool;
}

function bind(path: string, options: CallOptions): Tool {
  const run = async (...args: string[]) => {
    const { exitCode, signal } = await callTool(path, args, options, []);
    return { exitCode, signal };
  };
  const members: Pick<Tool, keyof Tool> = {
    path,
    text: async (...args) =>
      (await callTool(path, args, options, ["stdout"])).stdout!.trim(),
    async capture(...args) {
      const result = await callTool(path, args, options, ["stdout", "stderr"]);
      const { stdout = "", stderr = "", exitCode, signal } = result;
      return { stdout, stderr, exitCode, signal };
    },
    spawnArgs(...args) {
      const { launch } = prepareLaunch(path, args, options);
      const { cwd } = options;
      return [launch.file, [...launch.args], {
        ...cwd !== undefined && { cwd },
        env: childEnv(options),
        windowsVerbatimArguments: launch.verbatim === true,
      }];
    },
    with(given) {
      const changes = readRunOptions(given, runChecks());
      const env = mergeEnv(options.env, changes.env);
      return bind(path, { ...options, ...changes, env });
    },
  };
  return Object.freeze(Object.assign(run, members));
}

/**
 * Finds a program now, or throws `WhichError`. `name` may be a path, or a list
 * of alternatives. No shell reads the arguments of its calls.
 *
 * On Deno it needs `--allow-run`, `--allow-env` and `--allow-read`.
 *
 * ```ts
 * import { tool } from "which-ts/run";
 *
 * const node = tool("node").with({ env: { WORD: "two words" } });
 * console.log(await node.text("-p", "process.env.WORD")); // => two words
 * ```
 */
export function tool(
  name: string | readonly string[],
  options: Omit<ToolOptions, "cwd"> & {
    readonly cwd?: string | URL | undefined;
  } = {},
): Tool {
  const given = readRunOptions(options, { ...WHICH_OPTIONS, ...runChecks() });
  const { extendEnv, check, input, timeout, log, ...lookup } = given;
  const { cwd, env, signal, localBins } = lookup;
  const path = findTool(name, {
    safe: true,
    ...lookup,
    env: env || extendEnv === false ? wholeEnv(given) : undefined,
  });
  const bins = localBins
    ? searchPath({ cwd, localBins, path: [], implicitCwd: false })
    : undefined;
  const own = { cwd, extendEnv, check, input, timeout, signal, log };
  return bind(path, { ...own, env: mergeEnv(env), bins });
}
