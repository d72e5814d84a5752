/** The directories from the current one upward, and the package.json of each. */

import { mayExist } from "../../core/port/permissions.ts";
import type { Task } from "../../core/port/task.ts";
import { searchPlaces } from "../../core/resolver/path_cache.ts";
import type { Search } from "../../core/resolver/search.ts";
import type { Problem } from "../problems/problem.ts";
import { type ProgramDirectory, programDirectory } from "./off_path_search.ts";
import { managerAt, NPM, type PackageManager } from "./package_managers.ts";
import { readJson } from "./read_json.ts";
import { distrustOfFile } from "./trust.ts";

/** A directory at or above the current one. */
export interface Level {
  /** The directory, with a separator at its end. */
  readonly prefix: string;
  /** Whether it has a package.json. */
  readonly isPackage: boolean;
  /** What that holds, if we trust it. */
  readonly manifest?: Record<string, unknown>;
  /** Why a package.json that we trust cannot be read. */
  readonly problem?: Problem;
}

/** Each `node_modules/.bin` from the current directory upward. */
export function* projectBins(search: Search): Task<ProgramDirectory[]> {
  const only = search.with({ path: [], implicitCwd: false, localBins: true });
  return (yield* searchPlaces(only)).map((it) =>
    programDirectory(it.directory, it.source)
  );
}

/** The current directory and each one above it, with a separator at the end. */
export function* prefixesUpward(search: Search): Task<string[]> {
  return (yield* projectBins(search))
    .map(({ directory }) => directory.slice(0, -"node_modules/.bin".length));
}

export function* readLevels(search: Search): Task<Level[]> {
  const levels: Level[] = [];
  for (const prefix of yield* prefixesUpward(search)) {
    const path = `${prefix}package.json`;
    const isPackage = yield* mayExist(search.host, path);
    // An install runs a manifest's scripts, so advise none for one that any user could have written.
    const isTrusted = isPackage &&
      !(yield* distrustOfFile(search, prefix.slice(0, -1), path));
    const file = isTrusted ? yield* readJson(search.host, path) : {};
    const { value: manifest, problem } = file;
    levels.push({ prefix, isPackage, manifest, problem });
  }
  return levels;
}

/** The levels that have a package.json that we trust. A lock file anywhere else may be any user's. */
export function packagesAmong(levels: readonly Level[]): Level[] {
  return levels.filter((it) => it.manifest);
}

export function* managerOf(
  { host }: Search,
  levels: readonly Level[],
): Task<PackageManager> {
  for (const { prefix, manifest } of packagesAmong(levels)) {
    const manager = yield* managerAt(host, prefix, manifest!.packageManager);
    if (manager) return manager;
  }
  return NPM;
}
