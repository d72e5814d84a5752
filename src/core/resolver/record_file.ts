/** What a lookup makes of a file that the probe has found. */

import { refusePromise } from "../input/validate.ts";
import { fileIdentity, realPath, realPathOrGiven } from "../port/calls.ts";
import type { FileFacts } from "../port/fs_host.ts";
import type { Task } from "../port/task.ts";
import { isBatchFile } from "../rules/path_ext.ts";
import { pathKey } from "../rules/syntax.ts";
import { listDirectory } from "./listing.ts";
import type { ProbeState } from "./lookup.ts";
import type { Search } from "./search.ts";
import { blocksSearch, verdictFor } from "./verdict.ts";

/** Reports a file that exists with its verdict, and ends the lookup if that is its answer. */
export function* recordFile(
  at: ProbeState,
  file: string,
  facts: FileFacts,
): Task<void> {
  const { search, lookup, place, listing } = at;
  const { host, syntax } = search;
  const { prefix, source } = place;
  const verdict = verdictFor(search, file, facts, lookup.isPath);
  if (verdict !== "match") {
    lookup.done = blocksSearch(search, facts);
    return lookup.report(prefix + listing.spelling(file), source, verdict);
  }
  if (leavesToCmd(at, file)) {
    lookup.leftToCmd = lookup.done = true;
    return;
  }
  const found = prefix +
    (syntax.ignoresCase ? yield* nameOnDisk(at, file, facts) : file);
  if (isExcluded(search, found)) {
    return lookup.report(found, source, "excluded");
  }
  // A Store alias has no real path.
  const path = search.options.realPath
    ? yield* realPathOrGiven(host, found)
    : found;
  if (path !== found && isExcluded(search, path)) {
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

function isExcluded({ options: { exclude } }: Search, path: string): boolean {
  return exclude !== undefined && refusePromise(
    exclude(path),
    'The option "exclude" returned a promise, which a lookup does not await; return true or false, or filter the result of whichAll',
  );
}

/** Whether the launcher would start this file by giving cmd.exe the name as typed. */
function leavesToCmd(
  { search, lookup, place }: ProbeState,
  file: string,
): boolean {
  return search.rules.leavesBatchToCmd === true && !lookup.first &&
    !place.files && file !== lookup.basename && isBatchFile(file);
}

/** A file's name in its letter case on disk. The real path shows that, but for a link only the directory's listing does. */
function* nameOnDisk(
  { search: { host, syntax }, place, listing }: ProbeState,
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
