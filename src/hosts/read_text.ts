import { inspect, readPart } from "../core/port/calls.ts";
import type { FsHost } from "../core/port/fs_host.ts";
import type { Task } from "../core/port/task.ts";
import { printable } from "../core/text/printable.ts";
import { decodeUtf8 } from "../system/runtime/utf8.ts";

/** The largest file that we read whole. A large project's lock file has a few tens of MiB. */
export const MAX_TEXT = 128 * 2 ** 20;
export const OVER_MAX_TEXT = "is over the limit of 128 MiB";

/** The whole text of a file. Only a regular one is opened, since a FIFO would block. It throws for one over the limit. */
export function* readText(
  host: FsHost,
  path: string,
): Task<string | undefined> {
  const facts = yield* inspect(host, path);
  if (facts?.kind !== "file") return undefined;
  // Ask for more until the file ends, since the files of /proc have a size of 0.
  for (let size = facts.size || 4096; size <= MAX_TEXT; size *= 8) {
    const bytes = yield* readPart(host, path, 0, size + 1);
    if (!bytes || bytes.length <= size) return bytes && decodeUtf8(bytes);
  }
  throw new RangeError(`${printable(path)} ${OVER_MAX_TEXT}`);
}
