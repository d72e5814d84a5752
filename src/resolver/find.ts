import { fileIdentity, readDir, realPath } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import { spellingKey } from "../rules/syntax.ts";
import { appPathRoute, hivesFor } from "./app_paths.ts";
import { listedSpelling, toListing } from "./listing.ts";
import type { Place, Source } from "./places.ts";
import { newPlan, recentPlan } from "./plan.ts";
import { type Route, routeOfPath } from "./route.ts";
import { type Hit, Scan } from "./scan.ts";
import type { Search } from "./search.ts";

/** A file that would run. */
export interface Match {
  /** The absolute path. */
  readonly path: string;
  /** Why its directory was searched. */
  readonly source: Source;
}

/** Narrows the places to those that may hold one of the files. */
export type Shortlist = (files: readonly string[]) => readonly Place[];

/** `findFirst`, or a cache in front of it. */
export type Finder = (
  search: Search,
  names: readonly string[],
  shortlist?: Shortlist,
) => Task<string | undefined>;

/** A real path shows the case of an ordinary file; a link's shows only in its directory. */
function* nameOnDisk(search: Search, hit: Hit): Task<string> {
  const { host, rules: { syntax } } = search;
  const { place, file } = hit;
  if (hit.listing) return listedSpelling(hit.listing, file);
  if (hit.facts.link) {
    return listedSpelling(
      toListing(yield* readDir(host, place.directory)),
      file,
    );
  }
  const [, real] = syntax.split(
    (yield* realPath(host, place.prefix + file)) ?? file,
  );
  return spellingKey(syntax, real) === spellingKey(syntax, file) ? real : file;
}

/** The path to report for a hit, or `undefined` if the caller excludes it. */
export function* present(search: Search, hit: Hit): Task<string | undefined> {
  const { exclude, realPath: resolvesLinks } = search.options;
  const path = hit.place.prefix +
    (search.rules.syntax.ignoresCase
      ? yield* nameOnDisk(search, hit)
      : hit.file);
  if (exclude?.(path)) return undefined;
  if (!resolvesLinks) return path;
  // A Store alias has no real path.
  const real = (yield* realPath(search.host, path)) ?? path;
  return real !== path && exclude?.(real) ? undefined : real;
}

/** Whether a list already holds this path, or with `unique` this file. `seen` then does. */
export function* isRepeat(
  search: Search,
  seen: Set<string>,
  path: string,
  hit: Hit,
): Task<boolean> {
  const key = search.options.unique
    ? yield* fileIdentity(search.host, path, hit.facts)
    : spellingKey(search.rules.syntax, path);
  return seen.size === seen.add(key).size;
}

/** The first match on a route. */
export function* firstOn(
  search: Search,
  { places, files }: Route,
): Task<[path: string, hit: Hit] | undefined> {
  const scan = new Scan(search, places, files, !search.options.exclude);
  for (let hits: Hit[] | undefined; (hits = yield scan);) {
    for (const hit of hits) {
      const path = yield* present(search, hit);
      if (path !== undefined) return [path, hit];
    }
  }
}

/** Where a name is looked for, App Paths aside. */
export function* routeOf(
  search: Search,
  name: string,
  shortlist?: Shortlist,
): Task<Route> {
  if (search.rules.syntax.isPathLike(name)) return routeOfPath(search, name);
  const files = search.fileNames(name);
  const places = shortlist?.(files) ??
    (recentPlan(search) ?? (yield* newPlan(search))).places;
  return { places, files };
}

export function* firstInRegistry(
  search: Search,
  name: string,
): Task<string | undefined> {
  for (const hive of hivesFor(search, name)) {
    const route = yield* appPathRoute(search, hive, name);
    const found = typeof route === "object" && (yield* firstOn(search, route));
    if (found) return found[0];
  }
}

/** The file that would run for the first of the names that has one. */
export function* findFirst(
  search: Search,
  names: readonly string[],
  shortlist?: Shortlist,
): Task<string | undefined> {
  for (const name of names) {
    const route = yield* routeOf(search, name, shortlist);
    const path = (yield* firstOn(search, route))?.[0] ??
      (yield* firstInRegistry(search, name));
    if (path !== undefined) return path;
  }
}

function* allOn(
  search: Search,
  { places, files }: Route,
  seen: Set<string>,
  output: Match[],
): Task<void> {
  const scan = new Scan(search, places, files, false);
  for (let hits: Hit[] | undefined; (hits = yield scan);) {
    for (const hit of hits) {
      const path = yield* present(search, hit);
      if (path === undefined || (yield* isRepeat(search, seen, path, hit))) {
        continue;
      }
      output.push({ path, source: { ...hit.place.source } });
    }
  }
}

/** Adds every match to `output` as soon as it is known, and returns `output`. */
export function* findAll(
  search: Search,
  names: readonly string[],
  output: Match[],
  shortlist?: Shortlist,
): Task<Match[]> {
  const seen = new Set<string>();
  for (const name of names) {
    yield* allOn(search, yield* routeOf(search, name, shortlist), seen, output);
    for (const hive of hivesFor(search, name)) {
      const route = yield* appPathRoute(search, hive, name);
      if (typeof route === "object") yield* allOn(search, route, seen, output);
    }
  }
  return output;
}

export function* findAllPaths(
  search: Search,
  names: readonly string[],
): Task<string[]> {
  return (yield* findAll(search, names, [])).map(({ path }) => path);
}
