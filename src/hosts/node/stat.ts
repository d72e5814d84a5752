import type { StatOptions, Stats } from "node:fs";
import type { FileFacts } from "../../core/port/fs_host.ts";
import {
  attempt,
  ignoreFileError,
  isFileError,
  isOutOfResources,
  type OsError,
} from "../../core/port/os_error.ts";
import type { Task } from "../../core/port/task.ts";
import { EXECUTE_BITS, modeAllows } from "../../core/rules/mode_bits.ts";
import type { Fs } from "../../system/runtime/builtin.ts";
import type { Ids } from "../shared/users.ts";

const X_OK = 1;
const NO_THROW = { throwIfNoEntry: false } as const;

function factsOf(stats: Stats, executable: boolean): FileFacts {
  const { mode, uid, gid, dev, ino, size } = stats;
  const type = mode & 0o170000;
  const kind = type === 0o100000
    ? "file"
    : type === 0o040000
    ? "directory"
    : "other";
  return { kind, executable, mode, uid, gid, dev, ino, size };
}

export function idsDiffer(ids: Ids): boolean {
  return ids.geteuid?.() !== ids.getuid?.() ||
    ids.getegid?.() !== ids.getgid?.();
}

/** Whether `exec` would be allowed. `access` alone cannot tell: it answers for the real ids, and `exec` uses the effective ones. */
function mayExecute(stats: Stats, accessible: boolean, ids: Ids): boolean {
  const bits = stats.mode & EXECUTE_BITS;
  // No system runs a file that has no x bit, though a mock's `access` may allow it.
  if (bits === 0 && stats.isFile()) return false;
  // With every x bit set the ids make no difference, which saves four system calls.
  const sameForAll = accessible && bits === EXECUTE_BITS;
  if (sameForAll || !idsDiffer(ids)) return accessible;
  // If even root may not execute it, it is on a `noexec` mount.
  if (!accessible && ids.getuid?.() === 0) return false;
  return modeAllows(stats, {
    uid: ids.geteuid?.(),
    gid: ids.getegid?.(),
    groups: ids.getgroups?.(),
  });
}

export function inspectPosixSync(
  fs: Fs,
  ids: Ids,
  path: string,
): FileFacts | undefined {
  let stats: Stats | undefined;
  let accessible = false;
  try {
    stats = fs.statSync(path, NO_THROW);
    // `access` drops the capabilities of any user but root, so a file that only an ambient CAP_DAC_OVERRIDE lets run is a miss.
    if (stats) fs.accessSync(path, X_OK);
    accessible = true;
  } catch (error) {
    ignoreFileError(error as OsError);
  }
  return stats && factsOf(stats, mayExecute(stats, accessible, ids));
}

/** The async form. It uses callbacks, because `fs.promises` captures a stack trace for every miss. */
export function inspectPosix(
  fs: Fs,
  ids: Ids,
  path: string,
  unlikely: boolean | undefined,
): Promise<FileFacts | undefined> {
  return new Promise((resolve, reject) => {
    let stats: Stats | undefined, accessible: boolean | undefined;
    const join = () => {
      if (stats && accessible !== undefined) {
        resolve(factsOf(stats, mayExecute(stats, accessible, ids)));
      }
    };
    const access = () =>
      fs.access(path, X_OK, (error) => {
        if (isOutOfResources(error)) return reject(error);
        accessible = !error;
        join();
      });
    // With this option, newer runtimes build no error for a missing file. Older ones ignore it.
    fs.stat(
      path,
      NO_THROW as StatOptions & { bigint?: false },
      (error, result) => {
        if (error && !isFileError(error)) return reject(error);
        if (!result) return resolve(undefined);
        stats = result;
        if (unlikely) access();
        else join();
      },
    );
    // For a file that probably exists, make both calls at once.
    if (!unlikely) access();
  });
}

function errorCode(error: OsError): string {
  return ignoreFileError(error) ?? String(error.code);
}

/** Calls `lstat` first: that is enough for an ordinary file, and no other call sees a Store alias. */
export function* inspectWindows(
  fs: Fs,
  path: string,
): Task<FileFacts | undefined> {
  const own = yield* attempt(
    () => fs.lstatSync(path, NO_THROW),
    () => fs.promises.lstat(path),
    ignoreFileError,
  );
  if (!own) return undefined;
  if (!own.isSymbolicLink()) return factsOf(own, true);
  const target = yield* attempt(
    () => fs.statSync(path),
    () => fs.promises.stat(path),
    errorCode,
  );
  if (typeof target === "object") {
    return { ...factsOf(target, true), link: true };
  }
  // An alias cannot be opened, which is EACCES. A link to a forbidden file is EPERM.
  if (target !== "EACCES") return undefined;
  const denied = yield* attempt(
    () => fs.accessSync(path),
    () => fs.promises.access(path),
    errorCode,
  );
  return typeof denied === "string"
    ? undefined
    : { ...factsOf(own, true), kind: "file", link: true };
}
