import type { FsHost } from "../../core/port/fs_host.ts";
import {
  attemptSync,
  ignoreFileError,
  listingForError,
  type OsError,
  throwIfOutOfResources,
} from "../../core/port/os_error.ts";
import { run, runSync } from "../../core/port/task.ts";
import {
  type Environment,
  readVariable,
} from "../../core/rules/env_variables.ts";
import type { Fs } from "../../system/runtime/builtin.ts";
import type { Ids } from "../shared/users.ts";
import { withoutFatalCharacter } from "../windows/fatal_character.ts";
import { defaultPathReader } from "./libc.ts";
import { inspectPosix, inspectPosixSync, inspectWindows } from "./stat.ts";

/** The parts of `process` that the host uses. */
export interface ProcessLike extends Ids {
  readonly env: Environment;
  cwd(): string;
}

function unlistable(error: OsError): string[] | undefined {
  return ignoreFileError(error) ?? listingForError(error);
}

/** A directory's names, or `undefined` if there are more than `limit`. */
function readNamesSync(
  fs: Fs,
  path: string,
  limit?: number,
): string[] | undefined {
  if (!limit) return fs.readdirSync(path);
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

async function readNames(
  fs: Fs,
  path: string,
  limit?: number,
): Promise<string[] | undefined> {
  if (!limit) return await fs.promises.readdir(path);
  const names: string[] = [];
  const directory = await fs.promises.opendir(path, { bufferSize: limit + 1 });
  for await (const entry of directory) {
    if (names.push(entry.name) > limit) return undefined;
  }
  return names;
}

export function createNodeHost(
  fs: Fs,
  process: ProcessLike,
  platform: FsHost["platform"],
): FsHost {
  const windows = platform === "windows";
  const safe = windows ? withoutFatalCharacter : (path: string) => path;
  return {
    platform,
    cwd: () => attemptSync(() => process.cwd(), throwIfOutOfResources),
    // In a worker thread `process.env` is an ordinary, case-sensitive object.
    env: (name) => readVariable(process.env, name, windows),
    defaultPath: defaultPathReader(fs),
    inspect: windows
      ? (path) => run(inspectWindows(fs, safe(path)))
      : (path, unlikely) => inspectPosix(fs, process, path, unlikely),
    inspectSync: windows
      ? (path) => runSync(inspectWindows(fs, safe(path)))
      : (path) => inspectPosixSync(fs, process, path),
    readDir: (path, limit) =>
      readNames(fs, safe(path), limit).catch(unlistable),
    readDirSync: (path, limit) =>
      attemptSync(() => readNamesSync(fs, safe(path), limit), unlistable),
    readLink: (path) => fs.promises.readlink(safe(path)).catch(ignoreFileError),
    readLinkSync: (path) =>
      attemptSync(() => fs.readlinkSync(safe(path)), ignoreFileError),
    realPath: (path) => fs.promises.realpath(safe(path)).catch(ignoreFileError),
    // `.native`, because the plain form collapses `..` as text and keeps the given case.
    realPathSync: (path) =>
      attemptSync(() => fs.realpathSync.native(safe(path)), ignoreFileError),
  };
}
