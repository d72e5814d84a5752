import { inspect, readLink } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import type { Listing } from "./listing.ts";
import type { Lookup } from "./lookup.ts";
import type { Place } from "./places.ts";
import type { Search } from "./search.ts";
import { nameMayRun } from "./verdict.ts";

/** Reports a path that holds no file: it is missing, or a dangling link. */
export function* reportAbsent(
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

/** Reports a file such as `notes.txt`, which Windows never tries as typed, but which explains the miss. */
export function* reportWrongExtension(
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
