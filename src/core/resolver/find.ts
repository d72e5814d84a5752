import type { Task } from "../port/task.ts";
import type { HitCache } from "./hit_cache.ts";
import { type Candidate, Lookup, type LookupOptions } from "./lookup.ts";
import { MISS_REPORTER } from "./misses.ts";
import type { Source } from "./places.ts";
import { runLookup, runLookups } from "./run_lookup.ts";
import type { Search } from "./search.ts";

/** A file that would run. */
export interface Match {
  /** The absolute path. */
  readonly path: string;
  /** Why its directory was searched. */
  readonly source: Source;
}

/** The file that would run for the first of the names that has one. */
export function findFirst(
  search: Search,
  names: readonly string[],
  cache?: HitCache,
): Task<string | undefined> {
  if (names.length !== 1) return firstOfSeveral(search, names, cache);
  const lookup = new Lookup(search, names[0]);
  return cache ? cache.runLookup(search, lookup) : runLookup(search, lookup);
}

function* firstOfSeveral(
  search: Search,
  names: readonly string[],
  cache?: HitCache,
): Task<string | undefined> {
  for (const name of names) {
    const path = yield* findFirst(search, [name], cache);
    if (path !== undefined) return path;
  }
}

/** As `findFirst`, but it also tells which name was found, and why its directory was searched. */
export function* findFirstMatch(
  search: Search,
  names: readonly string[],
): Task<{ name: string; match: Match } | undefined> {
  for (const name of names) {
    const lookup = new Lookup(search, name);
    const path = yield* runLookup(search, lookup);
    if (!path) continue;
    return { name, match: { path, source: { ...lookup.first!.place.source } } };
  }
}

/** The first match of each name, in the order asked. */
export function* findMany(
  search: Search,
  names: readonly string[],
  cache?: HitCache,
): Task<Map<string, string | undefined>> {
  const lookups = names.map((name) => new Lookup(search, name));
  yield* cache?.runLookups(search, lookups) ?? runLookups(search, lookups);
  const paths = new Map<string, string | undefined>();
  for (const { name, first } of lookups) paths.set(name, first?.path);
  return paths;
}

/** Options for a lookup that adds every match to `output` as soon as it is known. */
export function collectMatches(output: Match[]): LookupOptions {
  return {
    allMatches: new Set(),
    onCandidate({ path, source, verdict }) {
      if (verdict === "match") output.push({ path, source });
    },
  };
}

/** Adds the matches of all the names to `output`, and returns it. */
export function* findAll(
  search: Search,
  names: readonly string[],
  output: Match[],
): Task<Match[]> {
  const options = collectMatches(output);
  for (const name of names) {
    yield* runLookup(search, new Lookup(search, name, options));
  }
  return output;
}

export function* findAllPaths(
  search: Search,
  names: readonly string[],
): Task<string[]> {
  return (yield* findAll(search, names, [])).map(({ path }) => path);
}

/** Each path that a lookup tries, with its verdict: up to the first match, or all. */
export function* findCandidates(
  search: Search,
  name: string,
  extent: "first" | "all",
): Task<Candidate[]> {
  const candidates: Candidate[] = [];
  const lookup = new Lookup(search, name, {
    allMatches: extent === "all" ? new Set() : undefined,
    misses: MISS_REPORTER,
    onCandidate: (candidate) => candidates.push(candidate),
  });
  yield* runLookup(search, lookup);
  return candidates;
}
