import { realPathOrGiven } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import { UNLISTED, worthListing } from "../resolver/listing.ts";
import { Lookup } from "../resolver/lookup.ts";
import { type Place, placeAt } from "../resolver/places.ts";
import { probe } from "../resolver/probe.ts";
import type { Search } from "../resolver/search.ts";
import { dirname } from "../rules/syntax.ts";

/** Probes one directory, with the hint that the file is most likely not there. */
export function probeAt(
  search: Search,
  lookup: Lookup,
  place: Place,
): Task<string | undefined> {
  return probe(
    search,
    lookup,
    [place],
    worthListing(lookup.files) ? undefined : UNLISTED,
  );
}

/** The file that a name would lead to if the directory were on PATH. */
export function findIn(
  search: Search,
  directory: string,
  name: string,
): Task<string | undefined> {
  const place = placeAt(search.syntax, directory, { kind: "explicit" });
  return probeAt(search, new Lookup(search, name), place);
}

/** Looks for an interpreter next to a script, or next to the file that it links to, where it is often installed. */
export function* findBeside(
  search: Search,
  script: string,
  name: string,
): Task<string | undefined> {
  for (
    const path of new Set([script, yield* realPathOrGiven(search.host, script)])
  ) {
    const found = yield* findIn(search, dirname(search.syntax, path), name);
    if (found !== undefined) return found;
  }
}
