import {
  createSearchBeyondPath,
  runSearchBeyondPath,
} from "../../api/search_beyond_path.ts";
import { shellAt } from "../../analysis/shells/table.ts";
import { WHICH_OPTIONS } from "../../core/input/option_checks.ts";
import {
  BOOLEAN,
  type Checks,
  isString,
  MILLISECONDS,
} from "../../core/input/validate.ts";
import {
  attemptSync,
  isOutOfResources,
  type OsError,
} from "../../core/port/os_error.ts";
import { runSync, type Task } from "../../core/port/task.ts";
import { expandsEntry, expandTilde } from "../../core/resolver/places.ts";
import { Search, withoutPrompts } from "../../core/resolver/search.ts";
import {
  askShell,
  DEFAULT_TIMEOUT_MS,
  type ShellRequest,
} from "./ask_shell.ts";
import { callerVariables, type Variables } from "./caller_env.ts";
import type { Report } from "./report.ts";
import { TerminalError } from "./terminal_error.ts";
import { savedTerminalEnv } from "./saved_env.ts";
import { spawnFailure } from "./shell_errors.ts";
import { withVirtualenvFirst } from "./virtualenv.ts";

/** Options of `terminalEnv`. */
export interface TerminalEnvOptions {
  /** The environment to start from. Default: the process's. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The shell's path, or its name on PATH. Not used on Windows. Default: `SHELL`, or else the account's. */
  readonly shell?: string | undefined;
  /** Whether it starts as a login shell, which also reads files such as `.profile`. Not used on Windows. Default: `true`, except in a Linux desktop. */
  readonly login?: boolean | undefined;
  /** The directory that the shell starts in. Not used on Windows. Default: the home directory. */
  readonly cwd?: string | undefined;
  /** The milliseconds that the shell may take. Default: 10,000. */
  readonly timeout?: number | undefined;
  /** Ends the shell, and rejects an async call with the signal's reason. Default: none. */
  readonly signal?: AbortSignal | undefined;
}

export const TERMINAL_OPTIONS: Checks = {
  env: WHICH_OPTIONS.env,
  shell: [
    "a path or a name, with no NUL",
    (value) => isString(value) && /^[^\0]+$/.test(value),
  ],
  login: BOOLEAN,
  cwd: WHICH_OPTIONS.cwd,
  timeout: MILLISECONDS,
  signal: WHICH_OPTIONS.signal,
};

/** A new terminal's variables, and its shell's path and report if one was asked. It throws `TerminalError`. */
export function* askTerminal(
  search: Search,
  request: ShellRequest,
): Task<
  Partial<Report> & { readonly env: Variables; readonly shell?: string }
> {
  const { timeout = DEFAULT_TIMEOUT_MS, withoutCallersPath } = request;
  const caller = callerVariables(search);
  const answer = search.host.platform === "windows"
    ? { env: yield* savedTerminalEnv(caller, timeout) }
    : yield* askShell(search, request);
  if (answer instanceof TerminalError) throw answer;
  return withoutCallersPath ? answer : {
    ...answer,
    env: withVirtualenvFirst(search.syntax, answer.env, caller),
  };
}

/** A lack of descriptors can stop any step, and is a `TerminalError` as when it stops the shell's start. */
function throwAsTerminalError(error: OsError): never {
  throw isOutOfResources(error) ? spawnFailure("", {}, error) : error;
}

/** PATH as this shell reads it. bash expands a `~` in an entry at each lookup, but other programs do not. */
function* pathAsRead(
  { host }: Search,
  shell: string,
  env: Variables,
): Task<string> {
  const search = new Search({ env, rules: shellAt(shell).rules }, host);
  const entries: string[] = [];
  for (const entry of env.PATH.split(":")) {
    // `~+` and `~-` move with the shell's directory, so no text can stand for them.
    const expanded =
      expandsEntry(search.rules, entry, search) && !/^~[+-]/.test(entry)
        ? yield* expandTilde(search.rules, entry, search)
        : entry;
    entries.push(expanded.includes(":") ? entry : expanded);
  }
  return entries.join(":");
}

function* readTerminalEnv(search: Search): Task<Variables> {
  const { env, shell } = yield* askTerminal(search, search.options);
  return shell && env.PATH?.includes("~")
    ? { ...env, PATH: yield* pathAsRead(withoutPrompts(search), shell, env) }
    : env;
}

/**
 * Gets the environment that a newly opened terminal would have. It runs the
 * user's shell with its start-up files, or on Windows reads the registry.
 *
 * It changes nothing in this process, and keeps no cache. Pass the result as
 * the option `env` of a lookup, `locate`, `tool` or `spawn`.
 *
 * On Deno it needs `--allow-env --allow-read --allow-run`, and write access to
 * the temporary directory. If `SHELL` is unset, it also needs `--allow-sys`.
 *
 * @example
 * ```ts
 * import { which } from "which-ts";
 * import { terminalEnv } from "which-ts/locate";
 *
 * const env = await terminalEnv().catch(() => undefined);
 * console.log(await which("node", { env }));
 * ```
 *
 * @param options Which shell to ask, where, and for how long.
 * @returns All the environment variables, by name.
 * @throws {TerminalError} If the shell hangs, ends early or cannot start. Its
 * message tells the user what to change.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function terminalEnv(
  options?: TerminalEnvOptions,
): Promise<Record<string, string>> {
  return runSearchBeyondPath(options, readTerminalEnv, TERMINAL_OPTIONS).catch(
    throwAsTerminalError,
  );
}

/**
 * Gets the environment that a newly opened terminal would have. It runs the
 * user's shell with its start-up files, or on Windows reads the registry. It
 * blocks while the shell runs, which can take seconds.
 *
 * It changes nothing in this process, and keeps no cache. Pass the result as
 * the option `env` of a lookup, `locate`, `tool` or `spawn`.
 *
 * On Deno it needs `--allow-env --allow-read --allow-run`, and write access to
 * the temporary directory. If `SHELL` is unset, it also needs `--allow-sys`.
 *
 * @example
 * ```ts
 * import { whichSync } from "which-ts";
 * import { terminalEnvSync } from "which-ts/locate";
 *
 * try {
 *   console.log(whichSync("node", { env: terminalEnvSync() }));
 * } catch (error) {
 *   console.warn((error as Error).message);
 * }
 * ```
 *
 * @param options Which shell to ask, where, and for how long.
 * @returns All the environment variables, by name.
 * @throws {TerminalError} If the shell hangs, ends early or cannot start. Its
 * message tells the user what to change.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function terminalEnvSync(
  options?: TerminalEnvOptions,
): Record<string, string> {
  const search = createSearchBeyondPath(options, TERMINAL_OPTIONS);
  return attemptSync(
    () => runSync(readTerminalEnv(search)),
    throwAsTerminalError,
  );
}
