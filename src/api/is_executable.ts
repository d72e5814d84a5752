import { executableChecks } from "../core/input/option_checks.ts";
import { runSync } from "../core/port/task.ts";
import { checkExecutable } from "../core/resolver/executable.ts";
import type { ExecutableOptions } from "../core/resolver/which_options.ts";
import type { Search } from "../core/resolver/search.ts";
import { createSearch, runSearch } from "./create_search.ts";

/**
 * Tells whether exactly this file would run. It does not search PATH, and adds
 * no extension.
 *
 * On Deno it needs `--allow-read` on the file, and on the current directory for
 * a relative path. On Windows it also needs `--allow-env=PATHEXT`.
 *
 * @example
 * ```ts
 * import { isExecutable } from "which-ts";
 *
 * console.log(await isExecutable("./no-such-file")); // => false
 * ```
 *
 * @param path The file's path. A relative one is taken from `cwd`.
 * @param options The lookup options, and the `uid`, `gid` and `groups` of
 * another user to answer for.
 * @returns `true` for an executable file, and `false` for anything else, a
 * missing file included.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function isExecutable(
  path: string,
  options?: ExecutableOptions,
): Promise<boolean> {
  const check = (search: Search) => checkExecutable(search, path);
  return runSearch(options, check, executableChecks());
}

/**
 * Tells whether exactly this file would run. It does not search PATH, and adds
 * no extension. It blocks until it has the answer.
 *
 * On Deno it needs `--allow-read` on the file, and on the current directory for
 * a relative path. On Windows it also needs `--allow-env=PATHEXT`.
 *
 * @example
 * ```ts
 * import { isExecutableSync } from "which-ts";
 *
 * console.log(isExecutableSync("./no-such-file")); // => false
 * ```
 *
 * @param path The file's path. A relative one is taken from `cwd`.
 * @param options The lookup options, and the `uid`, `gid` and `groups` of
 * another user to answer for.
 * @returns `true` for an executable file, and `false` for anything else, a
 * missing file included.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function isExecutableSync(
  path: string,
  options?: ExecutableOptions,
): boolean {
  const search = createSearch(options, executableChecks());
  return runSync(checkExecutable(search, path));
}
