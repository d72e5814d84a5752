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

/** Whether a file is executable by the rules of POSIX. A missing file is an error. */
export function isexe(path: string, options?: IsexeOptions): Promise<boolean> {
  return run(check(decide, path, options));
}

/** The sync form of {@linkcode isexe}. */
export function sync(path: string, options?: IsexeOptions): boolean {
  return runSync(check(decide, path, options));
}
