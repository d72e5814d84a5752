import type { FsHost } from "../../port/fs_host.ts";
import type { Fs } from "../system/builtin.ts";
import { withoutLimitedListing } from "../system/whole_listing.ts";
import { createNodeHost, type ProcessLike } from "./host.ts";
import { idsDiffer } from "./stat.ts";

/**
 * Bun's `node:fs` is native and asks the kernel. `Bun.which` is of no use
 * here: it judges by mode bits alone.
 */
export function createBunHost(
  fs: Fs,
  process: ProcessLike,
  platform: FsHost["platform"],
): FsHost {
  const host = withoutLimitedListing(createNodeHost(fs, process, platform));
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
