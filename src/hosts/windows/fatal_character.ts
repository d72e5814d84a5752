import type { FsHost } from "../../port/fs_host.ts";

/** On Windows, libuv aborts the whole process when it converts this character to UTF-16. */
export const FATAL_CHARACTER = "\u{10ffff}";

/** The path with a character that no Windows name may hold in its place, so that it merely misses. */
export function defused(path: string): string {
  return path.replaceAll(FATAL_CHARACTER, "|");
}

export function withDefusedPaths(host: FsHost): FsHost {
  return {
    ...host,
    inspect: (path) => host.inspect(defused(path)),
    inspectSync: (path) => host.inspectSync(defused(path)),
    readDir: (path, limit) => host.readDir(defused(path), limit),
    readDirSync: (path, limit) => host.readDirSync(defused(path), limit),
    readLink: (path) => host.readLink(defused(path)),
    readLinkSync: (path) => host.readLinkSync(defused(path)),
    realPath: (path) => host.realPath(defused(path)),
    realPathSync: (path) => host.realPathSync(defused(path)),
  };
}
