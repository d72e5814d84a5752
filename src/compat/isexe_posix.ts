/**
 * The POSIX half of the npm package `isexe` 4.
 *
 * @module
 */

import { fileHost } from "../hosts/file_host.ts";
import type { FileFacts } from "../core/port/fs_host.ts";
import { run, runSync } from "../core/port/task.ts";
import { modeAllows } from "../core/rules/mode_bits.ts";
import { check, type IsexeOptions } from "./isexe_check.ts";

function decide(facts: FileFacts, _: string, options: IsexeOptions): boolean {
  const forOurselves =
    (options.uid ?? options.gid ?? options.groups) === undefined;
  if (forOurselves && fileHost().platform === "posix") {
    return facts.executable;
  }
  const { process } = globalThis;
  const uid = options.uid ?? process.geteuid?.();
  const groups = options.groups ?? process.getgroups?.() ?? [];
  const gid = options.gid ?? process.getegid?.() ?? groups[0];
  if (uid !== undefined && gid !== undefined) {
    return modeAllows(facts, { uid, gid, groups });
  }
  if (options.ignoreErrors) return false;
  throw new Error("cannot get uid or gid");
}

/**
 * Tells whether a file is executable by the rules of POSIX, as the npm package
 * `isexe` does.
 *
 * On Deno it needs `--allow-read` on the file. To answer for another user it
 * may also need `--allow-sys`.
 *
 * @example
 * ```ts
 * import { isexe } from "which-ts/compat/isexe/posix";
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
 * Tells whether a file is executable by the rules of POSIX, as the npm package
 * `isexe` does. It blocks until it has the answer.
 *
 * On Deno it needs `--allow-read` on the file. To answer for another user it
 * may also need `--allow-sys`.
 *
 * @example
 * ```ts
 * import { sync } from "which-ts/compat/isexe/posix";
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
