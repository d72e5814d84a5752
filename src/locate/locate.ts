import { openSearch, runSearch } from "../api/open_search.ts";
import { nameList } from "../input/names.ts";
import { runSync } from "../port/task.ts";
import {
  LOCATE_OPTIONS,
  type Located,
  type LocateOptions,
  type LocateSyncOptions,
} from "./options.ts";
import { selectPrograms } from "./selection.ts";

/**
 * The first program of the name that can start: on PATH, or else where the
 * user's own terminal would find it. A list gives alternatives in order of preference.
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
  const [first] = await runSearch(
    options,
    (search) => selectPrograms(search, nameList(name), 1),
    LOCATE_OPTIONS,
  );
  return first;
}

/** The sync twin of {@linkcode locate}. */
export function locateSync(
  name: string | readonly string[],
  options?: LocateSyncOptions,
): Located | undefined {
  return runSync(
    selectPrograms(openSearch(options, LOCATE_OPTIONS), nameList(name), 1),
  )[0];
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
  return runSearch(
    options,
    (search) => selectPrograms(search, nameList(name), Infinity),
    LOCATE_OPTIONS,
  );
}

/** The sync twin of {@linkcode locateAll}. */
export function locateAllSync(
  name: string | readonly string[],
  options?: LocateSyncOptions,
): Located[] {
  return runSync(
    selectPrograms(
      openSearch(options, LOCATE_OPTIONS),
      nameList(name),
      Infinity,
    ),
  );
}
