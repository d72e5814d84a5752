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

/** Whether a file is executable by the rules of Windows. A missing file is an error. */
export function isexe(path: string, options?: IsexeOptions): Promise<boolean> {
  return run(check(decide, path, options));
}

/** The sync form of {@linkcode isexe}. */
export function sync(path: string, options?: IsexeOptions): boolean {
  return runSync(check(decide, path, options));
}
