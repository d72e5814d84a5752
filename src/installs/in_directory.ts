import { realPathOrGiven } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import { UNLISTED, worthListing } from "../resolver/listing.ts";
import { Lookup } from "../resolver/lookup.ts";
import { placeAt, type Source } from "../resolver/places.ts";
import { probe } from "../resolver/probe.ts";
import type { Search } from "../resolver/search.ts";
import { dirname } from "../rules/syntax.ts";

/** Probes one directory, with the hint that the file is most likely not there. */
export function probeAt(
  search: Search,
  lookup: Lookup,
  directory: string,
  source: Source = { kind: "explicit" },
): Task<string | undefined> {
  const { files, lateFile } = lookup;
  // Name the files for Bun's `spawn`, whose fallbacks apply only to a whole search.
  const place = {
    ...placeAt(search.syntax, directory, source),
    ...search.rules.leavesBatchToCmd && { files: files.concat(lateFile ?? []) },
  };
  const listing = worthListing(files) ? undefined : UNLISTED;
  return probe(search, lookup, [place], listing);
}

/** The file that a name would lead to if the directory were on PATH. */
export function findIn(
  search: Search,
  directory: string,
  name: string,
): Task<string | undefined> {
  return probeAt(search, new Lookup(search, name), directory);
}

/** Looks for an interpreter next to a script, or next to the file that it links to, where it is often installed. */
export function* findBeside(
  search: Search,
  script: string,
  name: string,
): Task<string | undefined> {
  const real = yield* realPathOrGiven(search.host, script);
  for (const path of new Set([script, real])) {
    const found = yield* findIn(search, dirname(search.syntax, path), name);
    if (found !== undefined) return found;
  }
}
