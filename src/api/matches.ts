import { nameList } from "../core/input/names.ts";
import { runSync, stream, streamSync } from "../core/port/task.ts";
import { findAll, findAllPaths, type Match } from "../core/resolver/find.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import { createSearch, runSearch } from "./create_search.ts";

/**
 * Every match in search order, each path once; `[]` on a miss.
 *
 * ```ts
 * import { whichAll } from "which-ts";
 *
 * const [winner, ...shadowed] = await whichAll("node", { unique: true });
 * console.log(winner, shadowed);
 * ```
 */
export function whichAll(
  name: string | readonly string[],
  options?: WhichOptions,
): Promise<string[]> {
  return runSearch(options, (search) => findAllPaths(search, nameList(name)));
}

/** The sync twin of {@linkcode whichAll}. */
export function whichAllSync(
  name: string | readonly string[],
  options?: WhichOptions,
): string[] {
  return runSync(findAllPaths(createSearch(options), nameList(name)));
}

/**
 * The matches with their sources, lazily: no directory is probed before it is needed.
 *
 * ```ts
 * import { matches } from "which-ts";
 *
 * for await (const { path, source } of matches("node")) {
 *   console.log(path, source.kind);
 * }
 * ```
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

/** The sync twin of {@linkcode matches}. */
export function matchesSync(
  name: string | readonly string[],
  options?: WhichOptions,
): Generator<Match, void, undefined> {
  const found: Match[] = [];
  const task = findAll(createSearch(options), nameList(name), found);
  return streamSync(task, found);
}
