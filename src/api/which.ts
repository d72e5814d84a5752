import { nameList } from "../core/input/names.ts";
import { runSync } from "../core/port/task.ts";
import { findFirst } from "../core/resolver/find.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import { findOrThrow } from "../core/resolver/which_error.ts";
import { createSearch, runSearch } from "./create_search.ts";

/**
 * The absolute path of the file that would run for a command, or `undefined`.
 * `name` may be a list of alternatives, in order of preference.
 *
 * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH directories.
 *
 * ```ts
 * import { which } from "which-ts";
 *
 * const python = await which(["python3", "python"]);
 * console.log(python ?? "Python is not installed");
 * ```
 */
export function which(
  name: string | readonly string[],
  options?: WhichOptions,
): Promise<string | undefined> {
  return runSearch(options, (search) => findFirst(search, nameList(name)));
}

/** The sync twin of {@linkcode which}. */
export function whichSync(
  name: string | readonly string[],
  options?: WhichOptions,
): string | undefined {
  return runSync(findFirst(createSearch(options), nameList(name)));
}

/**
 * As {@linkcode which}, but a miss is a `WhichError` that names the near misses.
 *
 * ```ts
 * import { whichOrThrow } from "which-ts";
 *
 * console.log(await whichOrThrow("node"));
 * ```
 */
export function whichOrThrow(
  name: string | readonly string[],
  options?: WhichOptions,
): Promise<string> {
  return runSearch(options, (search) => findOrThrow(search, name));
}

/** The sync twin of {@linkcode whichOrThrow}. */
export function whichOrThrowSync(
  name: string | readonly string[],
  options?: WhichOptions,
): string {
  return runSync(findOrThrow(createSearch(options), name));
}
