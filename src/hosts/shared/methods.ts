import type { FileFacts, FsHost, Machine } from "../../core/port/fs_host.ts";
import { attemptSync, ignore } from "../../core/port/os_error.ts";
import type { RuntimeHost } from "../../core/port/permissions.ts";
import { run, runSync } from "../../core/port/task.ts";
import { onMac } from "../../system/runtime/platform.ts";
import { readAppPaths, readSavedEnvironment } from "../windows/registry.ts";
import { readBytes, readBytesSync } from "./contents.ts";
import { type OnPasswdError, readHomeDir } from "./users.ts";

function machineOf(host: FsHost): Machine {
  const { platform, arch } = globalThis.process;
  if (host.platform === "posix") {
    if (onMac()) return { system: "darwin", cpu: arch };
    // A test's faked `process.platform` must not bring in the lookup rules of macOS.
    return { system: platform === "darwin" ? "linux" : platform, cpu: arch };
  }
  // An x64 runtime that Windows emulates does not show the real CPU.
  const onArm = host.env("PROCESSOR_IDENTIFIER", true)?.startsWith("ARM");
  return { system: "win32", cpu: onArm ? "arm64" : arch };
}

/** Adds the methods that all runtimes implement alike. A plain lookup calls none of them. */
export function withSharedMethods(
  host: RuntimeHost,
  onPasswdError: OnPasswdError,
): RuntimeHost {
  return {
    ...host,
    machine: () => machineOf(host),
    readHead: (path, length) => readBytes(path, 0, length),
    readHeadSync: (path, length) => readBytesSync(path, 0, length),
    readPart: readBytes,
    readPartSync: readBytesSync,
    homeDir: (user) => run(readHomeDir(user, onPasswdError)),
    homeDirSync: (user) => runSync(readHomeDir(user, onPasswdError)),
    appPaths: (hive) => run(readAppPaths(hive)),
    appPathsSync: (hive) => runSync(readAppPaths(hive)),
    savedEnvironment: (hive) => run(readSavedEnvironment(hive)).catch(ignore),
    savedEnvironmentSync: (hive) =>
      attemptSync(() => runSync(readSavedEnvironment(hive)), ignore),
  };
}

/**
 * The result of `readDir` with a limit, on Bun and Deno: only whether the
 * directory exists. They read all of a directory even to return its first name,
 * and no lookup should pay for the size of `System32`.
 */
export function skippedListing(
  facts: FileFacts | undefined,
): string[] | undefined {
  return facts?.kind === "directory" ? undefined : [];
}
