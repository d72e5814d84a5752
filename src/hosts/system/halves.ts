/**
 * Each adapter comes in two halves, so that a bundle with only sync lookups
 * does not carry the async calls.
 */

import type { FsHost } from "../../port/fs_host.ts";

export type AsyncHalf = Required<
  Pick<
    FsHost,
    "inspect" | "readDir" | "readLink" | "realPath" | "homeDir" | "appPaths"
  >
>;

export type SyncHalf = Omit<FsHost, keyof AsyncHalf>;
