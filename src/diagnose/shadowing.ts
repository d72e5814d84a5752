import { fileIdentity, inspect } from "../core/port/calls.ts";
import type { Task } from "../core/port/task.ts";
import {
  type Command,
  commandsIn,
  listPlaces,
} from "../core/resolver/commands.ts";
import {
  type Listing,
  looseKey,
  mayBeUnlisted,
} from "../core/resolver/listing.ts";
import type { Search } from "../core/resolver/search.ts";

/**
 * Tells whether a name may have two files, going by the listings alone. A directory that has two
 * paths, as `/bin` and `/usr/bin` often do, counts once.
 */
function* repeatFilter(
  search: Search,
  listings: ReadonlyMap<string, Listing>,
): Task<(name: string) => boolean> {
  const { host } = search, byIdentity = new Map<string, readonly string[]>();
  for (const [directory, { names }] of listings) {
    const facts = yield* inspect(host, directory);
    if (!facts) continue;
    // One that we cannot list may have any name.
    if (!names) return () => true;
    byIdentity.set(yield* fileIdentity(host, directory, facts), names);
  }
  // Ignore extensions, which a name may lack. One that passes is looked up anyway.
  const keyOf = (name: string) => looseKey(name).replace(/(?<=.)\..*/s, "");
  const seen = new Set<string>(), repeated = new Set<string>();
  for (const key of [...byIdentity.values()].flat().map(keyOf)) {
    (seen.has(key) ? repeated : seen).add(key);
  }
  return (name) => repeated.has(keyOf(name)) || mayBeUnlisted(name);
}

/** The commands that hide another file of their name. It looks up no others, which is most of them. */
export function* findShadowing(given: Search): Task<Command[]> {
  const search = given.with({ unique: true });
  const listings = yield* listPlaces(search);
  const wanted = yield* repeatFilter(search, listings);
  const commands = yield* commandsIn(search, listings, wanted);
  return commands.filter(({ shadowed }) => shadowed.length > 0);
}
