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
 * Looks up many names at once. The map is in the order asked.
 *
 * ```ts
 * import { whichMany } from "which-ts";
 *
 * for (const [name, path] of await whichMany(["git", "make", "cc"])) {
 *   console.log(name, path ?? "is missing");
 * }
 * ```
 */
export function whichMany(
  names: Iterable<string>,
  options?: WhichOptions,
): Promise<Map<string, string | undefined>> {
  return runSearch(options, (search) => findMany(search, distinctNames(names)));
}

/** The sync twin of {@linkcode whichMany}. */
export function whichManySync(
  names: Iterable<string>,
  options?: WhichOptions,
): Map<string, string | undefined> {
  return runSync(findMany(createSearch(options), distinctNames(names)));
}

/**
 * Every command on the search path, once, sorted by name.
 *
 * ```ts
 * import { listCommands } from "which-ts";
 *
 * for (const { name, path } of await listCommands({ pattern: "git-*" })) {
 *   console.log(name, path);
 * }
 * ```
 */
export function listCommands(options?: ListOptions): Promise<Command[]> {
  return runSearch(options, commandsFor, listChecks());
}

/** The sync twin of {@linkcode listCommands}. */
export function listCommandsSync(options?: ListOptions): Command[] {
  return runSync(commandsFor(createSearch(options, listChecks())));
}

function commandsFor(search: Search): Task<Command[]> {
  const { pattern }: ListOptions = search.options;
  return findCommands(search, pattern);
}
