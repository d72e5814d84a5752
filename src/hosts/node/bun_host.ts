import type { FsHost } from "../../core/port/fs_host.ts";
import { RUNTIME, type RuntimeHost } from "../../core/port/runtime.ts";
import type { Fs } from "../../system/runtime/builtin.ts";
import { skippedListing } from "../shared/skipped_listing.ts";
import { createNodeHost, type ProcessLike } from "./node_host.ts";
import { idsDiffer } from "./stat.ts";

/**
 * Node's host, tuned for Bun, whose `node:fs` is native and asks the kernel.
 * `Bun.which` is not used, because it goes by mode bits alone.
 */
export function createBunHost(
  fs: Fs,
  process: ProcessLike,
  platform: FsHost["platform"],
): RuntimeHost {
  const node = createNodeHost(fs, process, platform);
  // `existsSync` is the cheapest miss, but it overlooks a Store alias, and asks with the
  // real ids. Only root can make its ids differ later, and root sees everything.
  const trustsExists = platform === "posix" && !idsDiffer(process);
  return {
    ...node,
    [RUNTIME]: "bun",
    inspectSync(path, unlikely) {
      // For a file that exists it would be an extra call, so only an unlikely one gets it.
      if (trustsExists && unlikely && !fs.existsSync(path)) return undefined;
      return node.inspectSync(path);
    },
    readDir: (path, limit) =>
      limit ? node.inspect(path).then(skippedListing) : node.readDir(path),
    readDirSync: (path, limit) =>
      limit ? skippedListing(node.inspectSync(path)) : node.readDirSync(path),
  };
}
