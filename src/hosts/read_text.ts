import { inspect, readHead } from "../core/port/calls.ts";
import type { FsHost } from "../core/port/fs_host.ts";
import type { Task } from "../core/port/task.ts";
import { decodeUtf8 } from "../system/runtime/utf8.ts";

/** The text of a small file. Only a regular one is opened, since a FIFO would block. */
export function* readText(
  host: FsHost,
  path: string,
  limit = 4096,
): Task<string | undefined> {
  if ((yield* inspect(host, path))?.kind !== "file") return undefined;
  const bytes = yield* readHead(host, path, limit);
  return bytes && bytes.length < limit ? decodeUtf8(bytes) : undefined;
}
