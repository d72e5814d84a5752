import { executableChecks } from "../core/input/option_checks.ts";
import { runSync } from "../core/port/task.ts";
import { checkExecutable } from "../core/resolver/executable.ts";
import type { ExecutableOptions } from "../core/resolver/which_options.ts";
import type { Search } from "../core/resolver/search.ts";
import { createSearch, runSearch } from "./create_search.ts";

/**
 * Whether exactly this file would run. It is not searched for, and no extension is added.
 *
 * ```ts
 * import { isExecutable } from "which-ts";
 *
 * console.log(await isExecutable("./no-such-file")); // => false
 * ```
 */
export function isExecutable(
  path: string,
  options?: ExecutableOptions,
): Promise<boolean> {
  const check = (search: Search) => checkExecutable(search, path);
  return runSearch(options, check, executableChecks());
}

/** The sync twin of {@linkcode isExecutable}. */
export function isExecutableSync(
  path: string,
  options?: ExecutableOptions,
): boolean {
  const search = createSearch(options, executableChecks());
  return runSync(checkExecutable(search, path));
}
