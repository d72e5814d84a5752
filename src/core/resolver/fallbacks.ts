/** What a lookup goes on with after one walk through its places. */

import type { Task } from "../port/task.ts";
import { probeAppPaths } from "./app_paths.ts";
import { Lookup } from "./lookup.ts";
import { placesForName, searchPlaces } from "./path_cache.ts";
import { probe } from "./probe.ts";
import type { Search } from "./search.ts";

export function hasFallbacks({ options, rules }: Search): boolean {
  return Boolean(
    options.appPaths || rules.lateExtension || rules.leavesBatchToCmd,
  );
}

/** Looks the name up again as cmd.exe does, which is given only the name. */
function* probeAsCmd(given: Search, lookup: Lookup): Task<void> {
  const search = given.with({ rules: "cmd" });
  const { name } = lookup;
  const again = new Lookup(search, name, {
    ...lookup.options,
    misses: undefined,
  });
  yield* probe(search, again, yield* placesForName(search, name));
  lookup.first = again.first;
}

/** Walks through the places again for one more file name, with the cwd last. */
function* probeLateFile(
  search: Search,
  lookup: Lookup,
  file: string,
): Task<void> {
  const places = (yield* searchPlaces(search))
    .map((place) => ({ ...place, files: [file] }));
  if (places[0]?.source.kind === "cwd") places.push(places.shift()!);
  yield* probe(search, lookup, places);
}

export function* probeFallbacks(search: Search, lookup: Lookup): Task<void> {
  if (lookup.leftToCmd) return yield* probeAsCmd(search, lookup);
  if (lookup.lateFile && !lookup.done) {
    yield* probeLateFile(search, lookup, lookup.lateFile);
  }
  yield* probeAppPaths(search, lookup);
}
