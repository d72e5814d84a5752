import { fileIdentity, inspect, realPath, realPathOr } from "../port/calls.ts";
import type { FileFacts } from "../port/fs_host.ts";
import { IS_SYNC, type Task } from "../port/task.ts";
import { spellingKey } from "../rules/syntax.ts";
import {
  list,
  listIfSmall,
  type Listing,
  UNLISTED,
  worthListing,
} from "./listing.ts";
import type { Lookup } from "./lookup.ts";
import { reportAbsent, reportWrongExtension } from "./misses.ts";
import type { Place } from "./places.ts";
import type { Search } from "./search.ts";
import { blocksSearch, verdictFor } from "./verdict.ts";

/**
 * Looks in each place in turn for a lookup's files, until the lookup is
 * settled, and returns its first match. Every kind of lookup finds its files
 * here, so no two can disagree. A caller that has listed its one place passes
 * the listing as `known`.
 */
export function* probe(
  search: Search,
  lookup: Lookup,
  places: readonly Place[],
  known?: Listing,
): Task<string | undefined> {
  const { host, rules } = search;
  const { seen, reportsMisses } = lookup.options;
  // A trip through the driver for each directory would add a tenth to a sync lookup.
  // A lookup of all matches keeps the trips, because they are where `matches` pauses.
  const direct: boolean = !seen && (yield IS_SYNC);
  for (let p = 0; p < places.length && !lookup.settled; p++) {
    const place = places[p];
    const files = place.files ?? lookup.files;
    const listing = known ??
      (worthListing(files)
        ? yield* listIfSmall(host, place.directory)
        : UNLISTED);
    const unlikely = !listing.names && (p > 0 || known !== undefined);
    for (let f = 0; f < files.length && !lookup.settled; f++) {
      let file = files[f];
      let facts: FileFacts | undefined;
      // A lone file is never listed for, unless the caller has seen it in the listing.
      if (files.length === 1 || listing.mayHold(file)) {
        const path = place.prefix + file;
        facts = direct
          ? host.inspectSync(path, unlikely)
          : yield* inspect(host, path, unlikely);
        // A Windows directory can be case-sensitive, and then `lint.cmd` is not `lint.CMD`.
        if (
          !facts && rules.defaultPathExt && !place.files &&
          file !== lookup.typed
        ) {
          file = lookup.typed + file.slice(lookup.typed.length).toUpperCase();
          facts = yield* inspect(host, place.prefix + file, true);
        }
      }
      if (facts) yield* recordFile(search, lookup, place, listing, file, facts);
      else if (reportsMisses) {
        yield* reportAbsent(search, lookup, place, listing, files[f]);
      }
    }
    if (reportsMisses && !lookup.settled && !place.files) {
      yield* reportWrongExtension(search, lookup, place, listing);
    }
  }
  return lookup.first?.path;
}

/** Gives a file that exists its verdict, and settles the lookup if that is its answer. */
function* recordFile(
  search: Search,
  lookup: Lookup,
  place: Place,
  listing: Listing,
  file: string,
  facts: FileFacts,
): Task<void> {
  const { host, syntax, options: { exclude } } = search;
  const { prefix, source } = place;
  const verdict = verdictFor(search, file, facts);
  if (verdict !== "match") {
    lookup.settled = blocksSearch(search, facts);
    return lookup.note(prefix + listing.spelling(file), source, verdict);
  }
  const found = prefix +
    (syntax.ignoresCase
      ? yield* nameOnDisk(search, place, listing, file, facts)
      : file);
  if (exclude?.(found)) return lookup.note(found, source, "excluded");
  // A Store alias has no real path.
  const path = search.options.realPath ? yield* realPathOr(host, found) : found;
  if (path !== found && exclude?.(path)) {
    return lookup.note(found, source, "excluded");
  }

  const { seen } = lookup.options;
  if (seen) {
    const key = search.options.unique
      ? yield* fileIdentity(host, path, facts)
      : spellingKey(syntax, path);
    if (seen.has(key)) return lookup.note(path, source, "duplicate");
    seen.add(key);
  }
  lookup.first ??= { path, place, file };
  lookup.settled = !seen;
  lookup.note(path, source, "match");
}

/** A real path shows the case of an ordinary file; a link's shows only in its directory. */
function* nameOnDisk(
  { host, syntax }: Search,
  place: Place,
  listing: Listing,
  file: string,
  facts: FileFacts,
): Task<string> {
  if (listing.names) return listing.spelling(file);
  if (facts.link) return (yield* list(host, place.directory)).spelling(file);
  const [, real] = syntax.split(
    (yield* realPath(host, place.prefix + file)) ?? file,
  );
  return spellingKey(syntax, real) === spellingKey(syntax, file) ? real : file;
}
