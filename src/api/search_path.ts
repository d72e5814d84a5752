import { singleName } from "../core/input/names.ts";
import { runSync } from "../core/port/task.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import { searchPlaces } from "../core/resolver/path_cache.ts";
import { createSearchForAnyPlatform } from "./create_search.ts";

/**
 * Lists the directories that a lookup searches, whether or not they exist. It
 * works with any platform's `rules`, on any machine.
 *
 * On Deno it needs `--allow-env` for the variables that it reads, such as
 * `PATH`, and `--allow-read` on the current directory if that is searched.
 *
 * @example
 * ```ts
 * import { searchPath } from "which-ts";
 *
 * const path = "/bin:.:/bin/";
 * console.log(searchPath({ rules: "posix", path, safe: true }).join()); // => /bin
 * ```
 *
 * @param options Where and how to search.
 * @returns The absolute directories in search order, each once.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function searchPath(options?: WhichOptions): string[] {
  return runSync(searchPlaces(createSearchForAnyPlatform(options)))
    .map(({ directory }) => directory);
}

/**
 * Lists the file names that a lookup tries in each directory. It works with any
 * platform's `rules`, on any machine.
 *
 * On Deno it needs `--allow-env=PATH,PATHEXT` under the rules that read those
 * variables, such as Windows'. It reads no file.
 *
 * @example
 * ```ts
 * import { candidateNames } from "which-ts";
 *
 * const names = candidateNames("npm", { rules: "cmd", pathExt: ".EXE;.CMD" });
 * console.log(names.join()); // => npm.exe,npm.cmd
 * ```
 *
 * @param name A command's name or path.
 * @param options The `rules` and `pathExt` to apply.
 * @returns The file names, in the order in which they are tried.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function candidateNames(name: string, options?: WhichOptions): string[] {
  const search = createSearchForAnyPlatform(options);
  const [parent, file] = search.syntax.split(singleName(name));
  return search.fileNames(file, parent).map((candidate) => parent + candidate);
}

/**
 * Tells whether a command's name is a path, which is never searched for on
 * PATH. It works with any platform's `rules`, on any machine.
 *
 * On Deno it needs `--allow-env=PATH,PATHEXT` under the rules that read those
 * variables, such as Windows'. It reads no file.
 *
 * @example
 * ```ts
 * import { isPathLike } from "which-ts";
 *
 * console.log(isPathLike("./configure")); // => true
 * ```
 *
 * @param name A command's name or path.
 * @param options The `rules` to apply.
 * @returns `true` if the name has a path separator, or on Windows a colon.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function isPathLike(name: string, options?: WhichOptions): boolean {
  return createSearchForAnyPlatform(options).syntax.isPathLike(
    singleName(name),
  );
}
