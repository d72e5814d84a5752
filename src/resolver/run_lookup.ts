import { type Task, together } from "../port/task.ts";
import { addTo } from "../util/groups.ts";
import { probeAppPaths } from "./app_paths.ts";
import {
  list,
  listIfSmall,
  type Listing,
  looseKey,
  mayBeUnlisted,
  UNLISTED,
  worthListing,
} from "./listing.ts";
import type { Lookup } from "./lookup.ts";
import { placesOf, recentPlaces } from "./path_cache.ts";
import { type Place, placesOfPath } from "./places.ts";
import { probe } from "./probe.ts";
import type { Search } from "./search.ts";

/** From about this many names, listing a whole directory beats asking it for each. */
const WORTH_A_WHOLE_LISTING = 100;

/** Takes one name through its places and then App Paths, and returns its first match. */
export function follow(
  search: Search,
  lookup: Lookup,
): Task<string | undefined> {
  const places = lookup.explicit
    ? placesOfPath(search, lookup.name)
    : recentPlaces(search);
  // The usual lookup is a probe alone, and each task around it would slow it.
  return places && !search.options.appPaths
    ? probe(search, lookup, places)
    : followInSteps(search, lookup, places);
}

function* followInSteps(
  search: Search,
  lookup: Lookup,
  places: readonly Place[] | undefined,
): Task<string | undefined> {
  yield* probe(search, lookup, places ?? (yield* placesOf(search)));
  yield* probeAppPaths(search, lookup);
  return lookup.first?.path;
}

function* listingFor(
  { host }: Search,
  { directory }: Place,
  open: readonly Lookup[],
): Task<Listing> {
  if (open.length >= WORTH_A_WHOLE_LISTING) return yield* list(host, directory);
  return worthListing(open[0].files)
    ? yield* listIfSmall(host, directory)
    : UNLISTED;
}

/** Picks the lookups that a directory's names may concern, without asking each lookup. */
function sieve(
  lookups: readonly Lookup[],
): (names: readonly string[]) => Lookup[] {
  const byKey = new Map<string, Lookup[]>();
  for (const lookup of lookups) {
    for (const file of lookup.files) addTo(byKey, looseKey(file), lookup);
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

/**
 * Takes many names through the places, directory by directory, until all are
 * settled. A caller that has listed the places passes the `listings`.
 */
export function* followMany(
  search: Search,
  lookups: readonly Lookup[],
  listings?: ReadonlyMap<string, Listing>,
): Task<void> {
  for (const lookup of lookups) {
    if (lookup.explicit) yield* follow(search, lookup);
  }
  let open = lookups.filter((it) => !it.explicit && !it.settled);
  let concerned: ReturnType<typeof sieve> | undefined;
  for (const place of open.length > 0 ? yield* placesOf(search) : []) {
    const listing = listings?.get(place.directory) ??
      (yield* listingFor(search, place, open));
    const here = [place];
    const { names } = listing;
    const tried = names ? (concerned ??= sieve(open))(names) : open;
    yield* together(
      tried,
      (lookup) => probe(search, lookup, here, listing),
      names !== undefined,
    );
    if (tried.some((it) => it.settled)) open = open.filter((it) => !it.settled);
    if (open.length === 0) return;
  }
  for (const lookup of open) yield* probeAppPaths(search, lookup);
}
