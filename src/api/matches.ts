import { nameList } from "../core/input/names.ts";
import { runSync, stream, streamSync } from "../core/port/task.ts";
import { findAll, findAllPaths, type Match } from "../core/resolver/find.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import { createSearch, runSearch } from "./create_search.ts";

/**
 * Finds every file that matches a command: the one that would run, and those
 * that it hides.
 *
 * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
 * directories. On Windows, also allow the variable `PATHEXT`. A denied
 * permission is an error that names the flag to add, and never a miss.
 *
 * @example
 * ```ts
 * import { whichAll } from "which-ts";
 *
 * const [winner, ...shadowed] = await whichAll("node", { unique: true });
 * console.log(winner, shadowed);
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options Where and how to search.
 * @returns The absolute paths in search order, each once. The list is empty on
 * a miss.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function whichAll(
  name: string | readonly string[],
  options?: WhichOptions,
): Promise<string[]> {
  return runSearch(options, (search) => findAllPaths(search, nameList(name)));
}

/**
 * Finds every file that matches a command: the one that would run, and those
 * that it hides. It blocks until it has the answer.
 *
 * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
 * directories. On Windows, also allow the variable `PATHEXT`. A denied
 * permission is an error that names the flag to add, and never a miss.
 *
 * @example
 * ```ts
 * import { whichAllSync } from "which-ts";
 *
 * const [winner, ...shadowed] = whichAllSync("node", { unique: true });
 * console.log(winner, shadowed);
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options Where and how to search.
 * @returns The absolute paths in search order, each once. The list is empty on
 * a miss.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function whichAllSync(
  name: string | readonly string[],
  options?: WhichOptions,
): string[] {
  return runSync(findAllPaths(createSearch(options), nameList(name)));
}

/**
 * Finds a command's matches one at a time, each with the reason why its
 * directory was searched. It looks in a directory only when you ask for the
 * next match.
 *
 * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
 * directories. On Windows, also allow the variable `PATHEXT`. A denied
 * permission is an error that names the flag to add, and never a miss.
 *
 * @example
 * ```ts
 * import { matches } from "which-ts";
 *
 * for await (const { path, source } of matches("node")) {
 *   console.log(path, source.kind);
 * }
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options Where and how to search.
 * @returns The matches in search order, each as `{ path, source }`.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export async function* matches(
  name: string | readonly string[],
  options?: WhichOptions,
): AsyncGenerator<Match, void, undefined> {
  const found: Match[] = [];
  const search = createSearch(options);
  const task = findAll(search, nameList(name), found);
  yield* stream(task, found, search.options.signal);
}

/**
 * Finds a command's matches one at a time, each with the reason why its
 * directory was searched. It looks in a directory only when you ask for the
 * next match. Each step blocks.
 *
 * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
 * directories. On Windows, also allow the variable `PATHEXT`. A denied
 * permission is an error that names the flag to add, and never a miss.
 *
 * @example
 * ```ts
 * import { matchesSync } from "which-ts";
 *
 * for (const { path, source } of matchesSync("node")) {
 *   console.log(path, source.kind);
 * }
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options Where and how to search.
 * @returns The matches in search order, each as `{ path, source }`.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function matchesSync(
  name: string | readonly string[],
  options?: WhichOptions,
): Generator<Match, void, undefined> {
  const found: Match[] = [];
  const task = findAll(createSearch(options), nameList(name), found);
  return streamSync(task, found);
}
