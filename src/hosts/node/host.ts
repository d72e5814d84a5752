import type { FsHost } from "../../port/fs_host.ts";
import {
  asMiss,
  attemptSync,
  ignore,
  listingAfter,
  type OsError,
} from "../../port/os_error.ts";
import { run, runSync } from "../../port/task.ts";
import { type Environment, readVariable } from "../../rules/environment.ts";
import type { Fs } from "../system/builtin.ts";
import type { AsyncHalf, SyncHalf } from "../system/halves.ts";
import { homeOf } from "../system/home_dir.ts";
import type { Ids } from "../system/ids.ts";
import { defused } from "../windows/fatal_character.ts";
import { readAppPaths } from "../windows/registry.ts";
import { nodeHelper, nodeHelperSync } from "./helper.ts";
import { defaultPathReader } from "./libc.ts";
import { inspectPosix, inspectPosixSync, inspectWindows } from "./stat.ts";

/** The parts of `process` that the host uses. */
export interface ProcessLike extends Ids {
  readonly env: Environment;
  cwd(): string;
}

function unlistable(error: OsError): string[] | undefined {
  return asMiss(error) ?? listingAfter(error);
}

function readFewSync(
  fs: Fs,
  path: string,
  limit: number,
): string[] | undefined {
  const directory = fs.opendirSync(path, { bufferSize: limit + 1 });
  try {
    const names: string[] = [];
    for (let entry; (entry = directory.readSync());) {
      if (names.push(entry.name) > limit) return undefined;
    }
    return names;
  } finally {
    directory.closeSync();
  }
}

async function readFew(
  fs: Fs,
  path: string,
  limit: number,
): Promise<string[] | undefined> {
  const names: string[] = [];
  const directory = await fs.promises.opendir(path, { bufferSize: limit + 1 });
  for await (const entry of directory) {
    if (names.push(entry.name) > limit) return undefined;
  }
  return names;
}

export function nodeSyncHalf(
  fs: Fs,
  process: ProcessLike,
  platform: FsHost["platform"],
): SyncHalf {
  const windows = platform === "windows";
  const safe = windows ? defused : String;
  return {
    platform,
    cwd: () => attemptSync(() => process.cwd(), ignore),
    // In a worker thread `process.env` is an ordinary, case-sensitive object.
    env: (name) => readVariable(process.env, name, windows),
    defaultPath: defaultPathReader(fs),
    inspectSync: windows
      ? (path) => runSync(inspectWindows(fs, safe(path)))
      : (path) => inspectPosixSync(fs, process, path),
    readDirSync: (path, limit) =>
      attemptSync(
        () =>
          limit
            ? readFewSync(fs, safe(path), limit)
            : fs.readdirSync(safe(path)),
        unlistable,
      ),
    readLinkSync: (path) =>
      attemptSync(() => fs.readlinkSync(safe(path)), asMiss),
    // The plain `realpathSync` collapses `..` as text and keeps the given case.
    realPathSync: (path) =>
      attemptSync(() => fs.realpathSync.native(safe(path)), asMiss),
    homeDirSync: (user) => runSync(homeOf(user, asMiss)),
    appPathsSync: (hive) => runSync(readAppPaths(nodeHelperSync, hive)),
  };
}

export function nodeAsyncHalf(
  fs: Fs,
  process: ProcessLike,
  platform: FsHost["platform"],
): AsyncHalf {
  const windows = platform === "windows";
  const safe = windows ? defused : String;
  return {
    inspect: windows
      ? (path) => run(inspectWindows(fs, safe(path)))
      : (path, unlikely) => inspectPosix(fs, process, path, unlikely),
    readDir: (path, limit) =>
      (limit ? readFew(fs, safe(path), limit) : fs.promises.readdir(safe(path)))
        .catch(unlistable),
    readLink: (path) => fs.promises.readlink(safe(path)).catch(asMiss),
    realPath: (path) => fs.promises.realpath(safe(path)).catch(asMiss),
    homeDir: (user) => run(homeOf(user, asMiss)),
    appPaths: (hive) => run(readAppPaths(nodeHelper, hive)),
  };
}
