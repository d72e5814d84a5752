import type { FsHost } from "../../port/fs_host.ts";
import type { Fs } from "../system/builtin.ts";
import type { AsyncHalf, SyncHalf } from "../system/halves.ts";
import { unread } from "../system/whole_listing.ts";
import { nodeAsyncHalf, nodeSyncHalf, type ProcessLike } from "./host.ts";
import { idsDiffer } from "./stat.ts";

/**
 * Bun's `node:fs` is native and asks the kernel. `Bun.which` is of no use
 * here: it judges by mode bits alone.
 */
export function bunSyncHalf(
  fs: Fs,
  process: ProcessLike,
  platform: FsHost["platform"],
): SyncHalf {
  const node = nodeSyncHalf(fs, process, platform);
  const host: SyncHalf = {
    ...node,
    readDirSync: (path, limit) =>
      limit ? unread(node.inspectSync(path)) : node.readDirSync(path),
  };
  // `existsSync` is the cheapest miss, but it denies a Store alias, and asks with the
  // real ids. Only root can make its ids differ later, and root sees everything.
  if (platform === "windows" || idsDiffer(process)) return host;
  // It only adds to the cost of a hit, so it is left out while likely paths keep existing.
  let likelyExisted = true;
  return {
    ...host,
    inspectSync(path, unlikely) {
      const missing = (unlikely || !likelyExisted) && !fs.existsSync(path);
      const facts = missing ? undefined : host.inspectSync(path);
      if (!unlikely) likelyExisted = facts !== undefined;
      return facts;
    },
  };
}

export function bunAsyncHalf(
  fs: Fs,
  process: ProcessLike,
  platform: FsHost["platform"],
): AsyncHalf {
  const node = nodeAsyncHalf(fs, process, platform);
  return {
    ...node,
    readDir: (path, limit) =>
      limit ? node.inspect(path).then(unread) : node.readDir(path),
  };
}
