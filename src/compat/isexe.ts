/**
 * The API of the npm package `isexe` 4, on our resolver.
 *
 * @module
 */

import { onWindows } from "../system/runtime/platform.ts";
import type { IsexeOptions } from "./isexe_check.ts";
import * as posix from "./isexe_posix.ts";
import * as win32 from "./isexe_win32.ts";

export type { IsexeOptions };
export { posix, win32 };

const native = onWindows() ? win32 : posix;

/**
 * Tells whether a file is executable on this platform, as the npm package
 * `isexe` does.
 *
 * On Deno it needs `--allow-read` on the file, and on Windows
 * `--allow-env=PATHEXT`.
 *
 * @example
 * ```ts
 * import { isexe } from "which-ts/compat/isexe";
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
export const isexe: (path: string, options?: IsexeOptions) => Promise<boolean> =
  native.isexe;

/**
 * Tells whether a file is executable on this platform, as the npm package
 * `isexe` does. It blocks until it has the answer.
 *
 * On Deno it needs `--allow-read` on the file, and on Windows
 * `--allow-env=PATHEXT`.
 *
 * @example
 * ```ts
 * import { sync } from "which-ts/compat/isexe";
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
export const sync: (path: string, options?: IsexeOptions) => boolean =
  native.sync;
