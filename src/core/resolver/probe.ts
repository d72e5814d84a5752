import { inspect } from "../port/calls.ts";
import type { FileFacts } from "../port/fs_host.ts";
import { IS_SYNC, type Task } from "../port/task.ts";
import {
  listIfSmall,
  type Listing,
  UNLISTED,
  worthListing,
} from "./listing.ts";
import type { Lookup, ProbeState } from "./lookup.ts";
import type { Place } from "./places.ts";
import { recordFile } from "./record_file.ts";
import type { Search } from "./search.ts";
import { verdictFor } from "./verdict.ts";

/**
 * Tries a lookup's file names in each place in turn, until the lookup is done, and returns its
 * first match. Every kind of lookup finds its files here, so no two can disagree.
 * A caller that has already listed its one place passes that listing as `known`.
 */
export function* probe(
  search: Search,
  lookup: Lookup,
  places: readonly Place[],
  known?: Listing,
): Task<string | undefined> {
  const isPlain = hasNoRareCase(search, lookup);
  const isDirect = mayCallHostDirectly(lookup) && (yield IS_SYNC);
  // These loops count, because `for…of` in a generator makes a lookup 6% slower on Node.
  for (let p = 0; p < places.length && !lookup.done; p++) {
    const at = stateAt(search, lookup, places[p], known, p === 0);
    if (!isPlain) yield* enterPlace(at, known);
    for (let f = 0; f < at.files.length && !lookup.done; f++) {
      const file = at.files[f];
      const facts = isDirect ? factsNow(at, file) : yield* factsLater(at, file);
      if (facts) yield* recordFile(at, file, facts);
      else if (!isPlain) yield* recordAbsence(at, file);
    }
    if (!isPlain) yield* leavePlace(at);
  }
  return lookup.first?.path;
}

/**
 * Whether `enterPlace`, `recordAbsence` and `leavePlace` would have nothing to do, as in most
 * lookups on POSIX. Starting those three tasks for every directory would add over a third to the time.
 */
function hasNoRareCase({ rules }: Search, lookup: Lookup): boolean {
  return !rules.searchesFromParent && !rules.defaultPathExt &&
    !lookup.options.misses;
}

/**
 * A sync lookup saves a tenth of its time by calling the host itself, instead of yielding each call.
 * A lookup of all matches must yield, because `matches` can pause only at a `yield`.
 */
function mayCallHostDirectly(lookup: Lookup): boolean {
  return !lookup.options.allMatches;
}

function stateAt(
  search: Search,
  lookup: Lookup,
  place: Place,
  known: Listing | undefined,
  isFirstPlace: boolean,
): ProbeState {
  const files = place.files ?? lookup.files, listing = known ?? UNLISTED;
  // A caller that passes `known` is walking through many places, one at a time.
  const isLikelyPlace = isFirstPlace && !known;
  return { search, lookup, place, files, listing, isLikelyPlace };
}

function factsNow(at: ProbeState, file: string): FileFacts | undefined {
  if (isRuledOut(at, file)) return undefined;
  return at.search.host.inspectSync(at.place.prefix + file, isUnlikely(at));
}

function* factsLater(
  at: ProbeState,
  file: string,
): Task<FileFacts | undefined> {
  if (isRuledOut(at, file)) return undefined;
  return yield* inspect(at.search.host, at.place.prefix + file, isUnlikely(at));
}

/** Whether the listing shows that a file is not there. A single name is not looked for in it, because a `stat` is cheaper. */
function isRuledOut({ files, listing }: ProbeState, file: string): boolean {
  return files.length > 1 && !listing.mayContain(file);
}

/** Whether to tell the host that a file is probably missing, so that it can pick the cheapest call. */
function isUnlikely({ listing, isLikelyPlace }: ProbeState): boolean {
  return !listing.names && !isLikelyPlace;
}

/** Narrows the file names if the launcher picks one elsewhere, and lists the directory if that saves calls. */
function* enterPlace(at: ProbeState, known: Listing | undefined): Task<void> {
  const { search, place } = at;
  if (place.prefixFromParent) at.files = yield* filePickedFromParentCwd(at);
  if (!known && worthListing(at.files)) {
    at.listing = yield* listIfSmall(search.host, place.directory);
  }
}

/**
 * The one file name, or none, that Deno's `spawn` takes from a relative PATH entry, as Bun's does on Windows.
 * They search that entry from the parent process's cwd, but start the file from the child's.
 */
function* filePickedFromParentCwd(at: ProbeState): Task<string[]> {
  const { search, lookup, place } = at;
  for (const file of at.files) {
    const path = place.prefixFromParent + file;
    const facts = yield* inspect(search.host, path);
    if (facts && verdictFor(search, file, facts) === "match") return [file];
    if (!facts && lookup.options.misses) {
      lookup.report(path, place.source, "missing");
    }
  }
  return [];
}

/** Tries a missing file again with its extension in upper case. If that is missing too, a lookup that reports misses hears of it. */
function* recordAbsence(at: ProbeState, file: string): Task<void> {
  const { search, lookup, place } = at;
  const upper = withUpperCaseExtension(at, file);
  const facts = upper &&
    (yield* inspect(search.host, place.prefix + upper, /* unlikely */ true));
  if (facts) yield* recordFile(at, upper, facts);
  else if (lookup.options.misses) yield* lookup.options.misses.absent(at, file);
}

/**
 * The file name with its extension in upper case, if we added that extension from PATHEXT. A Windows
 * directory can be case-sensitive, and there cmd.exe finds `lint.CMD`, as PATHEXT spells it.
 */
function withUpperCaseExtension(
  at: ProbeState,
  file: string,
): string | undefined {
  const { search, lookup: { basename }, place } = at;
  const isFromPathExt = search.rules.defaultPathExt && !place.files &&
    file !== basename;
  return isFromPathExt && !isRuledOut(at, file)
    ? basename + file.slice(basename.length).toUpperCase()
    : undefined;
}

/** Ends the lookup if the launcher would go no further, and else reports the files whose extension it does not try. */
function* leavePlace(at: ProbeState): Task<void> {
  const { lookup, place, files } = at, { misses } = lookup.options;
  // A launcher that has picked a file from the parent's cwd fails if the file is not here too.
  if (place.prefixFromParent && files.length > 0 && !lookup.first) {
    lookup.done = true;
  }
  if (misses && !lookup.done && !place.files) yield* misses.wrongExtension(at);
}
