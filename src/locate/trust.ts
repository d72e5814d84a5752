import { ownUserId } from "../hosts/shared/users.ts";
import { inspect, realPathOr } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import type { Search } from "../resolver/search.ts";

const WORLD_WRITABLE = 0o002, STICKY = 0o1000;

/** Whether any user could change the file or directory, or swap it or a directory above it for their own. */
function* isExposed({ host, options }: Search, path: string): Task<boolean> {
  const parts = path.split("/");
  let inShared = false;
  for (let depth = 1; depth <= parts.length; depth++) {
    const facts = yield* inspect(host, parts.slice(0, depth).join("/") || "/");
    if (!facts) continue;
    // In a directory like /tmp, anyone may have been the first to take a name.
    const user = inShared && !options.host ? ownUserId() : undefined;
    if (user !== undefined && facts.uid !== user && facts.uid !== 0) {
      return true;
    }
    inShared = (facts.mode & WORLD_WRITABLE) !== 0;
    if (inShared && !(facts.mode & STICKY)) return true;
  }
  return inShared;
}

/** Whether a directory may be searched, or put on a PATH, though the caller never named it. */
export function* trustsDirectory(
  search: Search,
  directory: string,
): Task<boolean> {
  if (!search.syntax.hasModes) return true;
  // This one leads to the current directory.
  if (directory.startsWith("/proc/")) return false;
  for (
    const path of new Set([
      directory,
      yield* realPathOr(search.host, directory),
    ])
  ) {
    if (yield* isExposed(search, path)) return false;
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
  const real = yield* realPathOr(host, path);
  const writable = ((yield* inspect(host, real))?.mode ?? 0) & WORLD_WRITABLE;
  return !writable && (yield* trustsDirectory(search, directory)) &&
    !(yield* isExposed(search, syntax.split(real)[0].slice(0, -1)));
}
