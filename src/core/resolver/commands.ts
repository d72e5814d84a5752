import { isOfType } from "../input/validate.ts";
import { inspect, readDir } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import { globMatcher } from "../rules/glob.ts";
import { pathKey, prefixOf } from "../rules/syntax.ts";
import { hivesFor, readHive } from "./app_paths.ts";
import { collectMatches, type Match } from "./find.ts";
import { Listing, UNLISTED } from "./listing.ts";
import { Lookup } from "./lookup.ts";
import { searchPlaces } from "./path_cache.ts";
import { runLookups } from "./run_lookup.ts";
import type { Search } from "./search.ts";
import { nameMayRun } from "./verdict.ts";

/** A command on the search path. */
export interface Command {
  /** What to type: the file name, less an extension that the launcher adds. */
  readonly name: string;
  /** The file that would run. */
  readonly path: string;
  /** The later matches that it hides, in search order. */
  readonly shadowed: readonly string[];
}

/** The shortest name that leads to a file, or `undefined` if the file is no program. */
export function commandName(search: Search, file: string): string | undefined {
  const { syntax } = search;
  const stem = file.slice(0, Math.max(0, file.lastIndexOf(".")));
  const key = pathKey(syntax, file);
  if (search.fileNames(stem).some((it) => pathKey(syntax, it) === key)) {
    return stem;
  }
  return nameMayRun(search, file) ? file : undefined;
}

/** A RegExp, a glob, or several globs of which any may match. */
type Pattern = RegExp | string | readonly string[];

function nameFilter(
  search: Search,
  pattern: Pattern | undefined,
): (name: string) => boolean {
  if (pattern === undefined) return () => true;
  // Unlike `test`, `search` keeps no state in a global RegExp.
  if (isOfType(pattern, "RegExp")) {
    return (name) => name.search(pattern as RegExp) >= 0;
  }
  const globs = [pattern as string | string[]].flat()
    .map((glob) => globMatcher(glob, search.syntax.ignoresCase));
  return (name) => globs.some((fits) => fits(name));
}

/**
 * Each directory's listing. An empty one is trusted, unless the directory has a file that another one
 * lists, as on a file system that makes files on demand. Asking it about every command would cost far more.
 */
export function* listPlaces(search: Search): Task<Map<string, Listing>> {
  const { host, syntax } = search, listings = new Map<string, Listing>();
  for (const { directory } of yield* searchPlaces(search)) {
    listings.set(directory, new Listing(yield* readDir(host, directory)));
  }
  const sample = [...listings.values()].find((it) => it.names?.length)
    ?.names?.[0];
  for (const [directory, { names }] of listings) {
    const isOnDemand = sample && names?.length === 0 &&
      (yield* inspect(host, prefixOf(syntax, directory) + sample));
    if (isOnDemand) listings.set(directory, UNLISTED);
  }
  return listings;
}

/** The commands that fit the pattern, sorted by name. */
export function* findCommands(
  search: Search,
  pattern?: Pattern,
): Task<Command[]> {
  const listings = yield* listPlaces(search);
  return yield* commandsIn(search, listings, nameFilter(search, pattern));
}

/** The commands in these listings whose names are wanted. */
export function* commandsIn(
  search: Search,
  listings: Map<string, Listing>,
  wanted: (name: string) => boolean,
): Task<Command[]> {
  let files = [...listings.values()].flatMap(({ names }) => names ?? []);
  for (const hive of hivesFor(search)) {
    const registered = yield* readHive(search, hive);
    if (typeof registered === "string") continue;
    files = files.concat(registered.map(([key]) => key));
  }
  const names = new Map<string, string>();
  for (const file of files) {
    const name = commandName(search, file);
    if (name === undefined || !wanted(name)) continue;
    const key = pathKey(search.syntax, name);
    if (!names.has(key)) names.set(key, name);
  }
  const sorted = [...names.keys()].sort().map((key) => names.get(key)!);
  const found = sorted.map((): Match[] => []);
  const lookups = sorted.map((name, i) =>
    new Lookup(search, name, collectMatches(found[i]))
  );
  yield* runLookups(search, lookups, listings);
  return sorted.flatMap((name, position) => {
    const [path, ...shadowed] = found[position].map((match) => match.path);
    return path === undefined ? [] : [{ name, path, shadowed }];
  });
}
