import { inspect, readLink } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import type { Listing } from "./listing.ts";
import type { Lookup } from "./lookup.ts";
import type { Place } from "./places.ts";
import type { Search } from "./search.ts";
import { nameMayRun } from "./verdict.ts";

function* noteAbsence(
  { host }: Search,
  lookup: Lookup,
  { prefix, source }: Place,
  listing: Listing,
  file: string,
): Task<void> {
  const path = prefix + listing.spelling(file);
  const target = listing.mayHold(file)
    ? yield* readLink(host, path)
    : undefined;
  if (target !== undefined) {
    return lookup.note(path, source, "dangling-link", target);
  }
  const stale = source.kind === "app-paths";
  lookup.note(prefix + file, source, stale ? "stale-app-path" : "missing");
}

/** Windows never tries `notes.txt` as typed, but a file of that name explains the miss. */
function* noteUntried(
  search: Search,
  lookup: Lookup,
  { prefix, source }: Place,
  listing: Listing,
): Task<void> {
  const { typed, files } = lookup;
  if (files.includes(typed) || nameMayRun(search, typed)) return;
  const facts = listing.mayHold(typed)
    ? yield* inspect(search.host, prefix + typed)
    : undefined;
  if (facts?.kind !== "file") return;
  lookup.note(prefix + listing.spelling(typed), source, "wrong-extension");
}

/** Verdicts on the paths that hold no file. They are passed to the probe, so that a plain lookup does not carry them. */
export const MISSES: {
  noteAbsence: typeof noteAbsence;
  noteUntried: typeof noteUntried;
} = { noteAbsence, noteUntried };
