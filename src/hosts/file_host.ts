/** The host of the machine and runtime that we run on, as the lookups need it. full_host.ts adds to it, so that a bundle of a lookup has no more. */

import type { FsHost, Machine } from "../core/port/fs_host.ts";
import { ignoreFileError, type OsError } from "../core/port/os_error.ts";
import { run, runSync } from "../core/port/task.ts";
import { builtin } from "../system/runtime/builtin.ts";
import { denoApi } from "../system/runtime/deno.ts";
import { onMac, onWindows } from "../system/runtime/platform.ts";
import { createDenoHost } from "./deno/deno_host.ts";
import { throwIfDenied } from "./deno/denied.ts";
import { createBunHost } from "./node/bun_host.ts";
import { createNodeHost } from "./node/node_host.ts";
import { PASSWD, readHomeDir } from "./shared/users.ts";

let host: FsHost | undefined;

function machine(): Machine {
  const { platform, arch } = globalThis.process;
  if (fileHost().platform === "windows") {
    // An x64 runtime that Windows emulates does not show the real CPU.
    const onArm = optionalEnv("PROCESSOR_IDENTIFIER")?.startsWith("ARM");
    return { system: "win32", cpu: onArm ? "arm64" : arch };
  }
  if (onMac()) return { system: "darwin", cpu: arch };
  // A test's faked `process.platform` must not bring in the lookup rules of macOS.
  return { system: platform === "darwin" ? "linux" : platform, cpu: arch };
}

function onPasswdError(error: OsError): undefined {
  const deno = denoApi();
  return deno
    ? throwIfDenied(deno, error, "read", PASSWD)
    : ignoreFileError(error);
}

function createHost(): FsHost {
  const deno = denoApi();
  if (deno) return createDenoHost(deno);
  const create = "Bun" in globalThis ? createBunHost : createNodeHost;
  const platform = onWindows() ? "windows" : "posix";
  return create(builtin("node:fs"), globalThis.process, platform);
}

/** The host for paths, environment variables and home directories. It starts no process. */
export function fileHost(): FsHost {
  return host ??= {
    ...createHost(),
    machine,
    homeDir: (user) => run(readHomeDir(user, onPasswdError)),
    homeDirSync: (user) => runSync(readHomeDir(user, onPasswdError)),
  };
}

/** An environment variable that we can do without. On Deno it counts as unset unless reading it is already allowed. */
export function optionalEnv(name: string): string | undefined {
  return fileHost().env(name, /* optional */ true);
}
