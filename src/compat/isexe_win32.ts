/**
 * The Windows half of the npm package `isexe` 4.
 *
 * @module
 */

import { runtimeHost } from "../hosts/runtime_host.ts";
import { run, runSync } from "../core/port/task.ts";
import { Search } from "../core/resolver/search.ts";
import { nameMayRun } from "../core/resolver/verdict.ts";
import { endsInOneOf } from "../core/rules/path_ext.ts";
import { check, type IsexeOptions } from "./isexe_check.ts";

function decide(_: unknown, path: string, { pathExt }: IsexeOptions): boolean {
  // As in `isexe`, an empty item in the caller's list accepts every file.
  return pathExt === undefined
    ? nameMayRun(new Search({ rules: "cmd" }, runtimeHost()), path)
    : endsInOneOf(path, pathExt.toLowerCase().split(/[;:]/));
}

/** Whether a file is executable by the rules of Windows. A missing file is an error. */
export function isexe(path: string, options?: IsexeOptions): Promise<boolean> {
  return run(check(decide, path, options));
}

/** The sync form of {@linkcode isexe}. */
export function sync(path: string, options?: IsexeOptions): boolean {
  return runSync(check(decide, path, options));
}
