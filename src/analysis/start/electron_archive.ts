import { inspect } from "../../core/port/calls.ts";
import { canRead } from "../../core/port/permissions.ts";
import type { Task } from "../../core/port/task.ts";
import type { Problem } from "../problems/problem.ts";
import { type Search, withoutPrompts } from "../../core/resolver/search.ts";

/** The device number of all that Electron's `fs` shows inside an archive, from its `asarStatsToFsStats`. */
const ARCHIVE_DEVICE = 1;

/** The Electron archive that an absolute path is, or leads into. */
export function* archiveOf(
  search: Search,
  path: string,
): Task<{ path: string; isListed: boolean } | undefined> {
  const [archive] = /^.*?\.asar(?=$|[\\/])/is.exec(path) ?? [];
  if (!archive) return undefined;
  const { host } = withoutPrompts(search);
  const facts = yield* inspect(host, archive);
  // Electron's `fs` shows an archive as a directory, and any other as a file.
  const isListed = facts?.kind === "directory";
  const isArchive = isListed
    ? (facts.dev ?? ARCHIVE_DEVICE) === ARCHIVE_DEVICE
    : facts !== undefined || !canRead(host, archive);
  return isArchive ? { path: archive, isListed } : undefined;
}

/** A problem if an absolute path leads into an Electron archive, unless we can see that nothing is there. */
export function* inArchiveProblem(
  search: Search,
  path: string,
): Task<Problem | undefined> {
  const archive = yield* archiveOf(search, path);
  if (!archive) return undefined;
  const { host } = withoutPrompts(search);
  const unpacked = `${archive.path}.unpacked${path.slice(archive.path.length)}`;
  const isUnpacked = yield* inspect(host, unpacked);
  if (archive.isListed && !isUnpacked && !(yield* inspect(host, path))) {
    return undefined;
  }
  return {
    code: "in-archive",
    subject: path,
    message:
      `${path} is inside an Electron archive, which spawn cannot see into`,
    fix: isUnpacked
      ? `use ${unpacked}`
      : `unpack it when you package the app (asarUnpack, or asar.unpack), and use ${unpacked}`,
  };
}
