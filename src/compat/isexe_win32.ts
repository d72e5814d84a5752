/**
 * The Windows half of the npm package `isexe` 4.
 *
 * @module
 */

import { fileHost } from "../hosts/file_host.ts";
import { run, runSync } from "../core/port/task.ts";
import { endsInOneOf, parsePathExt } from "../core/rules/path_ext.ts";
import { cmd } from "../core/rules/rule_sets.ts";
import { check, type IsexeOptions } from "./isexe_check.ts";

function decide(_: unknown, path: string, { pathExt }: IsexeOptions): boolean {
  // As in `isexe`, an empty item in the caller's list accepts every file.
  if (pathExt !== undefined) {
    return endsInOneOf(path, pathExt.toLowerCase().split(/[;:]/));
  }
  const given = fileHost().env("PATHEXT");
  return cmd.runsByName(path, parsePathExt(given, cmd.defaultPathExt));
}

/**
 * Tells whether a file is executable by the rules of Windows, where its
 * extension decides, as the npm package `isexe` does.
 *
 * On Deno it needs `--allow-read` on the file, and `--allow-env=PATHEXT` unless
 * you pass `pathExt`.
 *
 * @example
 * ```ts
 * import { isexe } from "which-ts/compat/isexe/win32";
 *
 * console.log(await isexe("no-such-file", { ignoreErrors: true })); // => false
 * ```
 *
 * @param path The file's path.
 * @param options Those of `isexe`.
 * @returns `true` if the file is executable.
 * @throws {Error} The error of `fs.stat`, such as `ENOENT` for a missing file,
 * unless `ignoreErrors` is set.
 */
export function isexe(path: string, options?: IsexeOptions): Promise<boolean> {
  return run(check(decide, path, options));
}

/**
 * Tells whether a file is executable by the rules of Windows, where its
 * extension decides, as the npm package `isexe` does. It blocks until it has
 * the answer.
 *
 * On Deno it needs `--allow-read` on the file, and `--allow-env=PATHEXT` unless
 * you pass `pathExt`.
 *
 * @example
 * ```ts
 * import { sync } from "which-ts/compat/isexe/win32";
 *
 * console.log(sync("no-such-file", { ignoreErrors: true })); // => false
 * ```
 *
 * @param path The file's path.
 * @param options Those of `isexe`.
 * @returns `true` if the file is executable.
 * @throws {Error} The error of `fs.stat`, such as `ENOENT` for a missing file,
 * unless `ignoreErrors` is set.
 */
export function sync(path: string, options?: IsexeOptions): boolean {
  return runSync(check(decide, path, options));
}
