import type { FileFacts, FsHost } from "./fs_host.ts";
import { perform, type Task } from "./task.ts";

/** A root key of the Windows registry: the user's, or the machine's. */
export type Hive = "HKCU" | "HKLM";

export function isMac(host: FsHost): boolean {
  return host.machine?.().system === "darwin";
}

export function inspect(
  host: FsHost,
  path: string,
  unlikely?: boolean,
): Task<FileFacts | undefined> {
  return perform(
    () => host.inspectSync(path, unlikely),
    () => host.inspect(path, unlikely),
  );
}

export function readDir(
  host: FsHost,
  path: string,
  limit?: number,
): Task<string[] | undefined> {
  return perform(
    () => host.readDirSync(path, limit),
    () => host.readDir(path, limit),
  );
}

export function readLink(host: FsHost, path: string): Task<string | undefined> {
  return perform(() => host.readLinkSync(path), () => host.readLink(path));
}

export function realPath(host: FsHost, path: string): Task<string | undefined> {
  return perform(() => host.realPathSync(path), () => host.realPath(path));
}

/** The real path, or else the path as given. */
export function* realPathOrGiven(host: FsHost, path: string): Task<string> {
  return (yield* realPath(host, path)) ?? path;
}

export function readPart(
  host: FsHost,
  path: string,
  offset: number,
  length: number,
): Task<Uint8Array | undefined> {
  return perform(
    () => host.readPartSync?.(path, offset, length),
    async () => await host.readPart?.(path, offset, length),
  );
}

export function savedEnvironment(
  host: FsHost,
  hive: Hive,
): Task<Record<string, string> | undefined> {
  return perform(
    () => host.savedEnvironmentSync?.(hive),
    async () => await host.savedEnvironment?.(hive),
  );
}

export function homeDir(host: FsHost, user: string): Task<string | undefined> {
  return perform(
    () => host.homeDirSync?.(user),
    async () => await host.homeDir?.(user),
  );
}

/** A key that is equal for two paths to one file. */
export function* fileIdentity(
  host: FsHost,
  path: string,
  facts: FileFacts | undefined,
): Task<string> {
  // Use the real path if the inode number is 0, as on some file systems, or too large for a double.
  return facts?.ino && Number.isSafeInteger(facts.ino)
    ? `${facts.dev}:${facts.ino}`
    : yield* realPathOrGiven(host, path);
}
