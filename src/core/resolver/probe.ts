import {
  fileIdentity,
  inspect,
  realPath,
  realPathOrGiven,
} from "../port/calls.ts";
import type { FileFacts } from "../port/fs_host.ts";
import { IS_SYNC, type Task } from "../port/task.ts";
import { isBatchFile } from "../rules/path_ext.ts";
import { pathKey } from "../rules/syntax.ts";
import {
  listDirectory,
  listIfSmall,
  type Listing,
  UNLISTED,
  worthListing,
} from "./listing.ts";
import type { Lookup } from "./lookup.ts";
import type { Place } from "./places.ts";
import type { Search } from "./search.ts";
import { blocksSearch, verdictFor } from "./verdict.ts";

/**
 * Looks for a lookup's files in each place in turn until the lookup is done, and returns its
 * first match. Every kind of lookup finds its files here, so no two can disagree. A caller
 * that has listed its one place passes the listing as `known`.
 */
export function* probe(
  search: Search,
  lookup: Lookup,
  places: readonly Place[],
  known?: Listing,
): Task<string | undefined> {
  const { host, rules } = search, { basename } = lookup;
  const { allMatches, misses } = lookup.options;
  // When sync, call the host directly: yielding each call to the driver would add a tenth to a lookup.
  // A lookup of all matches does yield them, because `matches` can only pause at a `yield`.
  const direct: boolean = !allMatches && (yield IS_SYNC);
  for (let p = 0; p < places.length && !lookup.done; p++) {
    const place = places[p];
    let files = place.files ?? lookup.files;
    if (place.prefixFromParent) {
      files = yield* pickedFile(search, lookup, place, files);
    }
    const listing = known ??
      (worthListing(files)
        ? yield* listIfSmall(host, place.directory)
        : UNLISTED);
    const unlikely = !listing.names && (p > 0 || known !== undefined);
    for (let f = 0; f < files.length && !lookup.done; f++) {
      let file = files[f];
      let facts: FileFacts | undefined;
      // With one file name to try, skip the listing: a single stat is cheaper.
      if (files.length === 1 || listing.mayContain(file)) {
        const path = place.prefix + file;
        facts = direct
          ? host.inspectSync(path, unlikely)
          : yield* inspect(host, path, unlikely);
        // Try the extension in upper case too: in a case-sensitive Windows directory, `lint.cmd` is not `lint.CMD`.
        // There cmd.exe itself finds only the spelling in PATHEXT.
        if (
          !facts && rules.defaultPathExt && !place.files && file !== basename
        ) {
          file = basename +
            file.slice(basename.length).toUpperCase();
          facts = yield* inspect(host, place.prefix + file, true);
        }
      }
      if (facts) yield* recordFile(search, lookup, place, listing, file, facts);
      else if (misses) {
        yield* misses.absent({ search, lookup, place, listing }, files[f]);
      }
    }
    // The launcher does not go on from a file that it has picked.
    if (place.prefixFromParent && files.length > 0 && !lookup.first) {
      lookup.done = true;
    }
    if (misses && !lookup.done && !place.files) {
      yield* misses.wrongExtension({ search, lookup, place, listing });
    }
  }
  return lookup.first?.path;
}

/** The first of the files that the launcher finds in `prefixFromParent`, as a list. */
function* pickedFile(
  search: Search,
  lookup: Lookup,
  { prefixFromParent, source }: Place,
  files: readonly string[],
): Task<string[]> {
  for (const file of files) {
    const facts = yield* inspect(search.host, prefixFromParent + file);
    if (facts && verdictFor(search, file, facts) === "match") return [file];
    if (!facts && lookup.options.misses) {
      lookup.report(prefixFromParent + file, source, "missing");
    }
  }
  return [];
}

/** Reports a file that exists with its verdict, and ends the lookup if that is its answer. */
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
  const verdict = verdictFor(search, file, facts, lookup.isPath);
  if (verdict !== "match") {
    lookup.done = blocksSearch(search, facts);
    return lookup.report(prefix + listing.spelling(file), source, verdict);
  }
  if (leavesToCmd(search, lookup, place, file)) {
    lookup.leftToCmd = lookup.done = true;
    return;
  }
  const found = prefix +
    (syntax.ignoresCase
      ? yield* nameOnDisk(search, place, listing, file, facts)
      : file);
  if (exclude?.(found)) return lookup.report(found, source, "excluded");
  // A Store alias has no real path.
  const path = search.options.realPath
    ? yield* realPathOrGiven(host, found)
    : found;
  if (path !== found && exclude?.(path)) {
    return lookup.report(found, source, "excluded");
  }

  const { allMatches } = lookup.options;
  if (allMatches) {
    const key = search.options.unique
      ? yield* fileIdentity(host, path, facts)
      : pathKey(syntax, path);
    if (allMatches.has(key)) return lookup.report(path, source, "duplicate");
    allMatches.add(key);
  }
  lookup.first ??= { path, place, file };
  lookup.done = !allMatches;
  lookup.report(path, source, "match");
}

/** Whether the launcher would start this file by giving cmd.exe the name as typed. */
function leavesToCmd(
  { rules }: Search,
  { first, basename }: Lookup,
  place: Place,
  file: string,
): boolean {
  return rules.leavesBatchToCmd === true && !first && !place.files &&
    file !== basename && isBatchFile(file);
}

/** A file's name in its letter case on disk. The real path shows that, but for a link only the directory's listing does. */
function* nameOnDisk(
  { host, syntax }: Search,
  place: Place,
  listing: Listing,
  file: string,
  facts: FileFacts,
): Task<string> {
  if (listing.names) return listing.spelling(file);
  if (facts.link) {
    return (yield* listDirectory(host, place.directory)).spelling(file);
  }
  const path = yield* realPath(host, place.prefix + file);
  const [, real] = syntax.split(path ?? file);
  return pathKey(syntax, real) === pathKey(syntax, file) ? real : file;
}
