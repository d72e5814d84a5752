import { ownUserId } from "../hosts/shared/users.ts";
import { inspect, realPathOrGiven } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import type { Search } from "../resolver/search.ts";

const WORLD_WRITABLE = 0o002, STICKY = 0o1000;

/** Whether any user could change the file or directory, or swap it or a directory above it for their own. */
function* isWritableByOthers(
  { host, options }: Search,
  path: string,
): Task<boolean> {
  const parts = path.split("/");
  let inShared = false;
  for (let depth = 1; depth <= parts.length; depth++) {
    const facts = yield* inspect(host, parts.slice(0, depth).join("/") || "/");
    if (!facts) continue;
    // In a shared directory like /tmp anyone may have created the name, so check its owner.
    const user = inShared && !options.host ? ownUserId() : undefined;
    if (user !== undefined && facts.uid !== user && facts.uid !== 0) {
      return true;
    }
    inShared = (facts.mode & WORLD_WRITABLE) !== 0;
    if (inShared && !(facts.mode & STICKY)) return true;
  }
  return inShared;
}

/** Whether a directory that the caller never named is safe to search, or to put on a PATH. */
export function* trustsDirectory(
  search: Search,
  directory: string,
): Task<boolean> {
  if (!search.syntax.hasModes) return true;
  // A path through /proc can lead to the current directory.
  if (directory.startsWith("/proc/")) return false;
  const real = yield* realPathOrGiven(search.host, directory);
  for (const path of new Set([directory, real])) {
    if (yield* isWritableByOthers(search, path)) return false;
  }
  return true;
}

/** The same for a file in it, which may be a link to somewhere else. */
export function* trustsFile(
  search: Search,
  directory: string,
  path: string,
): Task<boolean> {
  const { host, syntax } = search;
  if (!syntax.hasModes) return true;
  const real = yield* realPathOrGiven(host, path);
  const writable = ((yield* inspect(host, real))?.mode ?? 0) & WORLD_WRITABLE;
  return !writable && (yield* trustsDirectory(search, directory)) &&
    !(yield* isWritableByOthers(search, syntax.split(real)[0].slice(0, -1)));
}
