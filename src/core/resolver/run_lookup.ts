import { forEachConcurrently, type Task } from "../port/task.ts";
import { addToGroup } from "../util/groups.ts";
import { hasFallbacks, probeFallbacks } from "./fallbacks.ts";
import {
  listDirectory,
  listIfSmall,
  type Listing,
  looseKey,
  mayBeUnlisted,
  UNLISTED,
  worthListing,
} from "./listing.ts";
import type { Lookup } from "./lookup.ts";
import { cachedPlaces, searchPlaces } from "./path_cache.ts";
import { type Place, placesForFilePath } from "./places.ts";
import { probe } from "./probe.ts";
import type { Search } from "./search.ts";

/** From about this many names on, listing a whole directory is faster than a stat for each. */
const MIN_NAMES_TO_LIST = 100;

/** Looks for one name in its places and then in its fallbacks, and returns its first match. */
export function runLookup(
  search: Search,
  lookup: Lookup,
): Task<string | undefined> {
  const places = lookup.isPath
    ? placesForFilePath(search, lookup.name)
    : cachedPlaces(search);
  // Return the probe itself in the usual case, since each task around it would slow the lookup.
  return places && !hasFallbacks(search)
    ? probe(search, lookup, places)
    : runInSteps(search, lookup, places);
}

function* runInSteps(
  search: Search,
  lookup: Lookup,
  places: readonly Place[] | undefined,
): Task<string | undefined> {
  yield* probe(search, lookup, places ?? (yield* searchPlaces(search)));
  yield* probeFallbacks(search, lookup);
  return lookup.first?.path;
}

function* listingFor(
  { host }: Search,
  { directory }: Place,
  pending: readonly Lookup[],
): Task<Listing> {
  if (pending.length >= MIN_NAMES_TO_LIST) {
    return yield* listDirectory(host, directory);
  }
  return worthListing(pending[0].files)
    ? yield* listIfSmall(host, directory)
    : UNLISTED;
}

/** Returns a function that picks the lookups whose files may be among a directory's names, without a loop over all lookups. */
function indexByFileName(
  lookups: readonly Lookup[],
): (names: readonly string[]) => Lookup[] {
  const byKey = new Map<string, Lookup[]>();
  for (const lookup of lookups) {
    for (const file of lookup.files) addToGroup(byKey, looseKey(file), lookup);
  }
  const always = lookups.filter(({ files }) => files.some(mayBeUnlisted));
  return (names) => {
    const picked = new Set(always);
    for (const name of names) {
      byKey.get(looseKey(name))?.forEach((lookup) => picked.add(lookup));
    }
    return [...picked];
  };
}

/** Looks for many names, directory by directory, until all are done. A caller that has listed the places passes the `listings`. */
export function* runLookups(
  search: Search,
  lookups: readonly Lookup[],
  listings?: ReadonlyMap<string, Listing>,
): Task<void> {
  for (const lookup of lookups) {
    if (lookup.isPath) yield* runLookup(search, lookup);
  }
  let pending = lookups.filter((it) => !it.isPath && !it.done);
  let lookupsFor: ReturnType<typeof indexByFileName> | undefined;
  for (const place of pending.length > 0 ? yield* searchPlaces(search) : []) {
    const listing = listings?.get(place.directory) ??
      (yield* listingFor(search, place, pending));
    const here = [place];
    const { names } = listing;
    const tried = names && !place.prefixFromParent
      ? (lookupsFor ??= indexByFileName(pending))(names)
      : pending;
    yield* forEachConcurrently(
      tried,
      (lookup) => probe(search, lookup, here, listing),
      names !== undefined,
    );
    if (tried.some((it) => it.done)) pending = pending.filter((it) => !it.done);
    if (pending.length === 0) break;
  }
  for (const lookup of hasFallbacks(search) ? lookups : []) {
    if (!lookup.isPath) yield* probeFallbacks(search, lookup);
  }
}
