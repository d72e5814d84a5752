/**
 * The API of the npm package `isexe` 4, on our resolver.
 *
 * ```ts
 * import { isexe } from "which-ts/compat/isexe";
 *
 * console.log(await isexe("no-such-file", { ignoreErrors: true })); // => false
 * ```
 *
 * @module
 */

import { onWindows } from "../system/runtime/platform.ts";
import type { IsexeOptions } from "./isexe_check.ts";
import * as posix from "./isexe_posix.ts";
import * as win32 from "./isexe_win32.ts";

export type { IsexeOptions };
export { posix, win32 };

function native(): typeof posix {
  return onWindows() ? win32 : posix;
}

/** Whether a file is executable on this platform. A missing file is an error. */
export function isexe(path: string, options?: IsexeOptions): Promise<boolean> {
  return native().isexe(path, options);
}

/** The sync form of {@linkcode isexe}. */
export function sync(path: string, options?: IsexeOptions): boolean {
  return native().sync(path, options);
}
