import { singleName } from "../core/input/names.ts";
import { runSync } from "../core/port/task.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import { searchPlaces } from "../core/resolver/path_cache.ts";
import { createSearchForAnyPlatform } from "./create_search.ts";

/**
 * The directories that a lookup searches, in order, each once, whether or not they exist.
 *
 * ```ts
 * import { searchPath } from "which-ts";
 *
 * const path = "/bin:.:/bin/";
 * console.log(searchPath({ rules: "posix", path, safe: true }).join()); // => /bin
 * ```
 */
export function searchPath(options?: WhichOptions): string[] {
  return runSync(searchPlaces(createSearchForAnyPlatform(options)))
    .map(({ directory }) => directory);
}

/**
 * The file names that a lookup tries in each directory, in order.
 *
 * ```ts
 * import { candidateNames } from "which-ts";
 *
 * const names = candidateNames("npm", { rules: "cmd", pathExt: ".EXE;.CMD" });
 * console.log(names.join()); // => npm.exe,npm.cmd
 * ```
 */
export function candidateNames(name: string, options?: WhichOptions): string[] {
  const search = createSearchForAnyPlatform(options);
  const [parent, file] = search.syntax.split(singleName(name));
  return search.fileNames(file, parent).map((candidate) => parent + candidate);
}

/**
 * Whether a name is a path, and so bypasses the search path.
 *
 * ```ts
 * import { isPathLike } from "which-ts";
 *
 * console.log(isPathLike("./configure")); // => true
 * ```
 */
export function isPathLike(name: string, options?: WhichOptions): boolean {
  return createSearchForAnyPlatform(options).syntax.isPathLike(
    singleName(name),
  );
}
