import { distinctNames } from "../core/input/names.ts";
import { listChecks } from "../core/input/option_checks.ts";
import { runSync, type Task } from "../core/port/task.ts";
import { type Command, findCommands } from "../core/resolver/commands.ts";
import { findMany } from "../core/resolver/find.ts";
import type {
  ListOptions,
  WhichOptions,
} from "../core/resolver/which_options.ts";
import type { Search } from "../core/resolver/search.ts";
import { createSearch, runSearch } from "./create_search.ts";

/**
 * Finds the file that would run for each of many commands. That is faster than
 * one lookup for each.
 *
 * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
 * directories. On Windows, also allow the variable `PATHEXT`. A denied
 * permission is an error that names the flag to add, and never a miss.
 *
 * @example
 * ```ts
 * import { whichMany } from "which-ts";
 *
 * for (const [name, path] of await whichMany(["git", "make", "cc"])) {
 *   console.log(name, path ?? "is missing");
 * }
 * ```
 *
 * @param names The commands' names or paths.
 * @param options Where and how to search.
 * @returns A map from each name to its absolute path, or to `undefined` on a
 * miss. It is in the order of `names`.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function whichMany(
  names: Iterable<string>,
  options?: WhichOptions,
): Promise<Map<string, string | undefined>> {
  return runSearch(options, (search) => findMany(search, distinctNames(names)));
}

/**
 * Finds the file that would run for each of many commands. That is faster than
 * one lookup for each. It blocks until it has the answer.
 *
 * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
 * directories. On Windows, also allow the variable `PATHEXT`. A denied
 * permission is an error that names the flag to add, and never a miss.
 *
 * @example
 * ```ts
 * import { whichManySync } from "which-ts";
 *
 * for (const [name, path] of whichManySync(["git", "make", "cc"])) {
 *   console.log(name, path ?? "is missing");
 * }
 * ```
 *
 * @param names The commands' names or paths.
 * @param options Where and how to search.
 * @returns A map from each name to its absolute path, or to `undefined` on a
 * miss. It is in the order of `names`.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function whichManySync(
  names: Iterable<string>,
  options?: WhichOptions,
): Map<string, string | undefined> {
  return runSync(findMany(createSearch(options), distinctNames(names)));
}

/**
 * Lists every command on PATH.
 *
 * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
 * directories. On Windows, also allow the variable `PATHEXT`. A denied
 * permission is an error that names the flag to add, and never a miss.
 *
 * @example
 * ```ts
 * import { listCommands } from "which-ts";
 *
 * for (const { name, path } of await listCommands({ pattern: "git-*" })) {
 *   console.log(name, path);
 * }
 * ```
 *
 * @param options Where and how to search, and a `pattern` that the names must
 * match.
 * @returns One `{ name, path, shadowed }` for each command, sorted by name.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function listCommands(options?: ListOptions): Promise<Command[]> {
  return runSearch(options, commandsFor, listChecks());
}

/**
 * Lists every command on PATH. It blocks until it has the answer.
 *
 * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
 * directories. On Windows, also allow the variable `PATHEXT`. A denied
 * permission is an error that names the flag to add, and never a miss.
 *
 * @example
 * ```ts
 * import { listCommandsSync } from "which-ts";
 *
 * for (const { name, path } of listCommandsSync({ pattern: "git-*" })) {
 *   console.log(name, path);
 * }
 * ```
 *
 * @param options Where and how to search, and a `pattern` that the names must
 * match.
 * @returns One `{ name, path, shadowed }` for each command, sorted by name.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function listCommandsSync(options?: ListOptions): Command[] {
  return runSync(commandsFor(createSearch(options, listChecks())));
}

function commandsFor(search: Search): Task<Command[]> {
  const { pattern }: ListOptions = search.options;
  return findCommands(search, pattern);
}
