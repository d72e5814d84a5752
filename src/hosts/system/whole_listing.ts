import type { FileFacts, FsHost } from "../../port/fs_host.ts";

function unread(facts: FileFacts | undefined): string[] | undefined {
  return facts?.kind === "directory" ? undefined : [];
}

/**
 * For a runtime that reads a whole directory even to return its first name:
 * a limited listing only says whether the directory exists, so that a lookup
 * never pays for the size of `System32`.
 */
export function withoutLimitedListing(host: FsHost): FsHost {
  return {
    ...host,
    readDir: (path, limit) =>
      limit ? host.inspect(path).then(unread) : host.readDir(path),
    readDirSync: (path, limit) =>
      limit ? unread(host.inspectSync(path)) : host.readDirSync(path),
  };
}
