/** Whether any user could have put a program where we found it. It applies to places that the caller never named. */

import { ownUserId } from "../../hosts/shared/users.ts";
import { inspect, realPathOrGiven } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import type { Search } from "../../core/resolver/search.ts";

const WORLD_WRITABLE = 0o002, STICKY = 0o1000;

/** The file or directory that makes a path unsafe. */
export interface Distrust {
  readonly path: string;
  /** A `"shared"` directory, like /tmp, is meant to be writable. A `"foreign"` one is another user's, inside such a one. */
  readonly reason: "writable" | "shared" | "foreign" | "proc";
}

/** Whether a file's owner is neither root, nor us, nor the user who started us with sudo. */
function isForeign(search: Search, uid: number): boolean {
  const user = search.options.host ? undefined : ownUserId();
  return user !== undefined && uid !== user && uid !== 0 &&
    String(uid) !== search.optionalEnv("SUDO_UID");
}

/** The first directory down to this one that any user could change, or swap for their own. */
function* firstUnsafe(
  search: Search,
  directory: string,
): Task<Distrust | undefined> {
  const parts = directory.split("/");
  let shared: string | undefined;
  for (let depth = 1; depth <= parts.length; depth++) {
    const path = parts.slice(0, depth).join("/") || "/";
    const facts = yield* inspect(search.host, path);
    if (!facts) continue;
    // In a shared directory anyone may have created the name, so check its owner.
    if (shared && isForeign(search, facts.uid)) {
      return { path, reason: "foreign" };
    }
    shared = facts.mode & WORLD_WRITABLE ? path : undefined;
    if (shared && !(facts.mode & STICKY)) return { path, reason: "writable" };
  }
  return shared ? { path: shared, reason: "shared" } : undefined;
}

/** Why a directory is not safe to search, or to put on a PATH. */
export function* distrustOfDirectory(
  search: Search,
  directory: string,
): Task<Distrust | undefined> {
  if (!search.syntax.hasModes) return undefined;
  // A path through /proc can lead to the current directory.
  if (directory.startsWith("/proc/")) {
    return { path: directory, reason: "proc" };
  }
  const real = yield* realPathOrGiven(search.host, directory);
  return (yield* firstUnsafe(search, directory)) ??
    (real === directory ? undefined : yield* firstUnsafe(search, real));
}

/** The same for a file in it, which may be a link to somewhere else. */
export function* distrustOfFile(
  search: Search,
  directory: string,
  path: string,
): Task<Distrust | undefined> {
  const { host, syntax } = search;
  if (!syntax.hasModes) return undefined;
  const real = yield* realPathOrGiven(host, path);
  const above = (yield* distrustOfDirectory(search, directory)) ??
    (yield* firstUnsafe(search, syntax.split(real)[0].slice(0, -1)));
  if (above) return above;
  const facts = yield* inspect(host, real);
  return facts?.kind === "file" && facts.mode & WORLD_WRITABLE
    ? { path: real, reason: "writable" }
    : undefined;
}

export function describeDistrust({ path, reason }: Distrust): string {
  if (reason === "proc") return `${path} can lead to any directory`;
  return reason === "foreign"
    ? `another user made ${path} in a shared directory`
    : `any user may write to ${path}`;
}
