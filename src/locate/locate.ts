import {
  createSearchBeyondPath,
  runSearchBeyondPath,
} from "../api/search_beyond_path.ts";
import { runSync } from "../core/port/task.ts";
import type { Search } from "../core/resolver/search.ts";
import {
  LOCATE_OPTIONS,
  type Located,
  type LocateOptions,
  type LocateSyncOptions,
} from "./locate_options.ts";
import { selectPrograms } from "./selection.ts";

/**
 * The first program of the name that can start: on PATH, or else where installers put programs.
 * That need not be the version that the user's terminal runs; for that, use `terminalEnv`.
 * A list gives alternatives in order of preference.
 *
 * ```ts
 * import { locate } from "which-ts/locate";
 *
 * const python = await locate(["python3", "python"]);
 * if (python) console.log(python.path, python.source, python.env);
 * ```
 */
export async function locate(
  name: string | readonly string[],
  options?: LocateOptions,
): Promise<Located | undefined> {
  const first = (search: Search) => selectPrograms(search, name, 1);
  return (await runSearchBeyondPath(options, first, LOCATE_OPTIONS))[0];
}

/** The sync twin of {@linkcode locate}. */
export function locateSync(
  name: string | readonly string[],
  options?: LocateSyncOptions,
): Located | undefined {
  const search = createSearchBeyondPath(options, LOCATE_OPTIONS);
  return runSync(selectPrograms(search, name, 1))[0];
}

/**
 * All that {@linkcode locate} could answer, in its order, each file once.
 *
 * ```ts
 * import { locateAll } from "which-ts/locate";
 *
 * for (const { path, source } of await locateAll("node")) console.log(path, source.kind);
 * ```
 */
export function locateAll(
  name: string | readonly string[],
  options?: LocateOptions,
): Promise<Located[]> {
  const all = (search: Search) => selectPrograms(search, name, Infinity);
  return runSearchBeyondPath(options, all, LOCATE_OPTIONS);
}

/** The sync twin of {@linkcode locateAll}. */
export function locateAllSync(
  name: string | readonly string[],
  options?: LocateSyncOptions,
): Located[] {
  const search = createSearchBeyondPath(options, LOCATE_OPTIONS);
  return runSync(selectPrograms(search, name, Infinity));
}
