import { inspect } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import type { Search } from "../resolver/search.ts";
import type { Problem } from "./problem.ts";

/** The device number of all that Electron's `fs` shows inside an archive, from its `asarStatsToFsStats`. */
const ARCHIVE_DEVICE = 1;

/** A problem if an absolute path leads into an Electron archive. Pass a search from `withoutPrompts`. */
export function* inArchiveProblem(
  { host }: Search,
  path: string,
): Task<Problem | undefined> {
  const [, archive, inside] = /^(.*?\.asar)([\\/].*)/is.exec(path) ?? [];
  if (!archive) return undefined;
  const facts = yield* inspect(host, archive);
  const isRealDirectory = facts?.kind === "directory" &&
    (facts.dev ?? ARCHIVE_DEVICE) !== ARCHIVE_DEVICE;
  if (isRealDirectory) return undefined;
  const unpacked = `${archive}.unpacked${inside}`;
  return {
    code: "in-archive",
    subject: path,
    message:
      `${path} is inside an Electron archive, where spawn cannot start it, even if Electron's fs shows it`,
    fix: (yield* inspect(host, unpacked))
      ? `use ${unpacked}`
      : `unpack it when you package the app (asarUnpack, or asar.unpack), and use ${unpacked}`,
  };
}
