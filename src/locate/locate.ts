import {
  createSearchBeyondPath,
  runSearchBeyondPath,
} from "../api/search_beyond_path.ts";
import { missError } from "../analysis/miss/miss_error.ts";
import { runSync, type Task } from "../core/port/task.ts";
import type { Search } from "../core/resolver/search.ts";
import {
  LOCATE_OPTIONS,
  type LocateOptions,
  type LocateSyncOptions,
} from "./locate_options.ts";
import type { Located } from "../analysis/installs/located.ts";
import { reportEmpty } from "./locate_error.ts";
import { selectPrograms } from "./selection.ts";

/**
 * Finds a program that can start: on PATH, or else where installers and version
 * managers put programs.
 *
 * To get the version that the user's terminal runs, pass the result of
 * `terminalEnv` as `env`.
 *
 * On Deno, give it `--allow-env --allow-read --allow-sys`. To ask the login shell
 * or read the Windows registry it also needs `--allow-run`, and write access to
 * the temporary directory.
 *
 * @example
 * ```ts
 * import { locate } from "which-ts/locate";
 *
 * const python = await locate(["python3", "python"]);
 * if (python) console.log(python.path, python.source);
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options The lookup options, and `loginShell`, `timeout` and `accept`.
 * @returns `{ path, source, env }`, or `undefined` if there is no such program.
 * Its `env` is the whole environment in which to start the program.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export async function locate(
  name: string | readonly string[],
  options?: LocateOptions,
): Promise<Located | undefined> {
  const first = (search: Search) => selectPrograms(search, name, 1);
  return (await runSearchBeyondPath(options, first, LOCATE_OPTIONS)).found[0];
}

/**
 * Finds a program that can start: on PATH, or else where installers and version
 * managers put programs. It blocks until it has the answer, and `accept` must
 * not return a promise.
 *
 * To get the version that the user's terminal runs, pass the result of
 * `terminalEnv` as `env`.
 *
 * On Deno, give it `--allow-env --allow-read --allow-sys`. To ask the login shell
 * or read the Windows registry it also needs `--allow-run`, and write access to
 * the temporary directory.
 *
 * @example
 * ```ts
 * import { locateSync } from "which-ts/locate";
 *
 * const python = locateSync(["python3", "python"]);
 * if (python) console.log(python.path, python.source);
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options The lookup options, and `loginShell`, `timeout` and `accept`.
 * @returns `{ path, source, env }`, or `undefined` if there is no such program.
 * Its `env` is the whole environment in which to start the program.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function locateSync(
  name: string | readonly string[],
  options?: LocateSyncOptions,
): Located | undefined {
  const search = createSearchBeyondPath(options, LOCATE_OPTIONS);
  return runSync(selectPrograms(search, name, 1)).found[0];
}

function* firstOrThrow(
  search: Search,
  name: string | readonly string[],
): Task<Located> {
  const selection = yield* selectPrograms(search, name, 1);
  if (selection.found.length > 0) return selection.found[0];
  throw missError(name, yield* reportEmpty(selection, name));
}

/**
 * Finds a program that can start, as `locate` does, and fails if there is none.
 * The error's message has the cause and the fix, in words that an app can show
 * to its own user.
 *
 * To get the version that the user's terminal runs, pass the result of
 * `terminalEnv` as `env`.
 *
 * On Deno, give it `--allow-env --allow-read --allow-sys`. To ask the login shell
 * or read the Windows registry it also needs `--allow-run`, and write access to
 * the temporary directory.
 *
 * @example
 * ```ts
 * import { locateOrThrow } from "which-ts/locate";
 * import { tool } from "which-ts/run";
 *
 * const node = tool(await locateOrThrow("node"));
 * console.log(await node.text("-p", "1 + 1")); // => 2
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options The lookup options, and `loginShell`, `timeout` and `accept`.
 * @returns `{ path, source, env }`, which `tool` can run.
 * @throws {WhichError} If there is no such program, or none that can start and
 * that `accept` allows.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function locateOrThrow(
  name: string | readonly string[],
  options?: LocateOptions,
): Promise<Located> {
  const first = (search: Search) => firstOrThrow(search, name);
  return runSearchBeyondPath(options, first, LOCATE_OPTIONS);
}

/**
 * Finds a program that can start, as `locate` does, and fails if there is none.
 * The error's message has the cause and the fix, in words that an app can show
 * to its own user. It blocks until it has the answer, and `accept` must not
 * return a promise.
 *
 * To get the version that the user's terminal runs, pass the result of
 * `terminalEnv` as `env`.
 *
 * On Deno, give it `--allow-env --allow-read --allow-sys`. To ask the login shell
 * or read the Windows registry it also needs `--allow-run`, and write access to
 * the temporary directory.
 *
 * @example
 * ```ts
 * import { locateOrThrowSync } from "which-ts/locate";
 * import { tool } from "which-ts/run";
 *
 * const node = tool(locateOrThrowSync("node"));
 * console.log(await node.text("-p", "1 + 1")); // => 2
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options The lookup options, and `loginShell`, `timeout` and `accept`.
 * @returns `{ path, source, env }`, which `tool` can run.
 * @throws {WhichError} If there is no such program, or none that can start and
 * that `accept` allows.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function locateOrThrowSync(
  name: string | readonly string[],
  options?: LocateSyncOptions,
): Located {
  const search = createSearchBeyondPath(options, LOCATE_OPTIONS);
  return runSync(firstOrThrow(search, name));
}

/**
 * Finds every program of a name that can start: first those on PATH, and then
 * those where installers and version managers put programs.
 *
 * On Deno, give it `--allow-env --allow-read --allow-sys`. To ask the login shell
 * or read the Windows registry it also needs `--allow-run`, and write access to
 * the temporary directory.
 *
 * @example
 * ```ts
 * import { locateAll } from "which-ts/locate";
 *
 * for (const { path, source } of await locateAll("node")) {
 *   console.log(path, source.kind);
 * }
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options The lookup options, and `loginShell`, `timeout` and `accept`.
 * @returns One `{ path, source, env }` for each file, the preferred one first.
 * The list is empty on a miss.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export async function locateAll(
  name: string | readonly string[],
  options?: LocateOptions,
): Promise<Located[]> {
  const all = (search: Search) => selectPrograms(search, name, Infinity);
  return (await runSearchBeyondPath(options, all, LOCATE_OPTIONS)).found;
}

/**
 * Finds every program of a name that can start: first those on PATH, and then
 * those where installers and version managers put programs. It blocks until it
 * has the answer, and `accept` must not return a promise.
 *
 * On Deno, give it `--allow-env --allow-read --allow-sys`. To ask the login shell
 * or read the Windows registry it also needs `--allow-run`, and write access to
 * the temporary directory.
 *
 * @example
 * ```ts
 * import { locateAllSync } from "which-ts/locate";
 *
 * for (const { path, source } of locateAllSync("node")) {
 *   console.log(path, source.kind);
 * }
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options The lookup options, and `loginShell`, `timeout` and `accept`.
 * @returns One `{ path, source, env }` for each file, the preferred one first.
 * The list is empty on a miss.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function locateAllSync(
  name: string | readonly string[],
  options?: LocateSyncOptions,
): Located[] {
  const search = createSearchBeyondPath(options, LOCATE_OPTIONS);
  return runSync(selectPrograms(search, name, Infinity)).found;
}
