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
  const target = listing.mayContain(file)
    ? yield* readLink(host, path)
    : undefined;
  if (target !== undefined) {
    return lookup.report(path, source, "dangling-link", target);
  }
  const stale = source.kind === "app-paths";
  lookup.report(prefix + file, source, stale ? "stale-app-path" : "missing");
}

/** Reports a file such as `notes.txt`, which Windows never tries as typed, but which explains the miss. */
export function* reportWrongExtension(
  search: Search,
  lookup: Lookup,
  { prefix, source }: Place,
  listing: Listing,
): Task<void> {
  const { basename, files } = lookup;
  if (files.includes(basename) || nameMayRun(search, basename)) return;
  const facts = listing.mayContain(basename)
    ? yield* inspect(search.host, prefix + basename)
    : undefined;
  if (facts?.kind !== "file") return;
  lookup.report(prefix + listing.spelling(basename), source, "wrong-extension");
}
