/** The files that a launcher would run, but that we skip because they depend on the current directory. */

import { realPathOrGiven } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import { pathKey, prefixOf } from "../rules/syntax.ts";
import { findFirstMatch, type Match } from "./find.ts";
import { searchPlaces } from "./path_cache.ts";
import { samePlaces } from "./places.ts";
import type { Search } from "./search.ts";

/** A key that is equal for two paths to one entry of a directory. A link has its own, because a virtualenv's `python` is one. */
export function* directoryEntry(search: Search, path: string): Task<string> {
  const { host, syntax } = search, [parent, file] = syntax.split(path);
  const directory = yield* realPathOrGiven(host, parent);
  return pathKey(syntax, prefixOf(syntax, directory) + file);
}

function* firstMatch(
  given: Search,
  names: readonly string[],
): Task<Match | undefined> {
  const search = given.with({ appPaths: false, realPath: false });
  return (yield* findFirstMatch(search, names))?.match;
}

/** Whether `wider` looks in a place that `search` skips. It reads no file. */
export function* skipsPlaces(search: Search, wider: Search): Task<boolean> {
  return !samePlaces(yield* searchPlaces(search), yield* searchPlaces(wider));
}

/** The first match of `wider`, unless `search` comes to the same file. */
export function* findSkipped(
  search: Search,
  wider: Search,
  names: readonly string[],
): Task<Match | undefined> {
  if (!names.some((it) => search.isSearchedFor(it))) return undefined;
  if (!(yield* skipsPlaces(search, wider))) return undefined;
  const skipped = yield* firstMatch(wider, names);
  const found = skipped && (yield* firstMatch(search, names));
  const isSame = found && (yield* directoryEntry(search, found.path)) ===
      (yield* directoryEntry(search, skipped.path));
  return isSame ? undefined : skipped;
}

/** The file in the implicit cwd that the launcher would run, if we skip it. With `safe` we do not look there at all. */
export function* skippedInCwd(
  search: Search,
  name: string,
): Task<Match | undefined> {
  if (search.options.safe || search.implicitCwd !== false) return undefined;
  const rules = search.rulesName;
  const launcher = search.with({ rules, implicitCwd: undefined });
  return yield* findSkipped(search, launcher, [name]);
}

/** The first match, if a relative PATH entry holds it, and `safe` skips that entry. */
export function* skippedInRelativeEntry(
  search: Search,
  names: readonly string[],
): Task<Match | undefined> {
  if (!search.options.safe) return undefined;
  const wider = search.with({ safe: false, implicitCwd: false });
  return yield* findSkipped(search, wider, names);
}
