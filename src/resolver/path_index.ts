import { inspect, readDir } from "../port/calls.ts";
import { each, type Task } from "../port/task.ts";
import type { Shortlist } from "./find.ts";
import { addTo, looseKey, mayBeUnlisted, toListing } from "./listing.ts";
import type { Place } from "./places.ts";
import { placesOf } from "./plan.ts";
import type { Search } from "./search.ts";

/** The whole search path, listed once for the sake of many names. */
export interface PathIndex {
  /** Every file name that was listed, in search order. */
  readonly files: readonly string[];
  readonly shortlist: Shortlist;
}

/** Given `names`, the shortlist serves only those. */
export function* indexPath(
  search: Search,
  names?: readonly string[],
): Task<PathIndex> {
  const { host, rules: { syntax } } = search;
  const bare = yield* placesOf(search);
  const contents = yield* each(bare, (place) => readDir(host, place.directory));
  const places = bare.map((place, position): Place =>
    // Only Windows needs the names again, for their case and their extensions.
    syntax.ignoresCase
      ? { ...place, listing: toListing(contents[position]) }
      : place
  );
  const holders = new Map<string, number[]>();
  for (const name of names ?? []) {
    for (const file of search.fileNames(name)) holders.set(looseKey(file), []);
  }
  const unlisted: number[] = [];
  for (const [position, files] of contents.entries()) {
    // A file system that makes files on demand lists none, so an empty directory is probed.
    const opaque = !files ||
      (files.length === 0 && (yield* inspect(host, bare[position].directory)));
    if (opaque) unlisted.push(position);
    for (const file of files ?? []) {
      if (names) holders.get(looseKey(file))?.push(position);
      else addTo(holders, looseKey(file), position);
    }
  }
  return {
    get files() {
      return contents.flatMap((files) => files ?? []);
    },
    shortlist(files) {
      if (files.some(mayBeUnlisted)) return places;
      let positions: readonly number[] = unlisted;
      for (const file of files) {
        const more = holders.get(looseKey(file));
        if (more) positions = positions.length ? positions.concat(more) : more;
      }
      if (positions.length > 1) {
        positions = [...new Set(positions)].sort((a, b) => a - b);
      }
      return positions.map((position) => places[position]);
    },
  };
}
