import type { FsHost } from "../port/fs_host.ts";
import { denoApi } from "./deno/api.ts";
import { createDenoHost } from "./deno/host.ts";
import { createBunHost } from "./node/bun.ts";
import { createNodeHost } from "./node/host.ts";
import { builtin } from "./system/builtin.ts";

let host: FsHost | undefined;

function createRuntimeHost(): FsHost {
  const deno = denoApi();
  if (deno) return createDenoHost(deno);
  const create = "Bun" in globalThis ? createBunHost : createNodeHost;
  // Tests fake `process.platform`, but the files are still this machine's.
  // Our own path usually settles it, which spares Bun the loading of `node:path`.
  const { process } = globalThis;
  const posix = process.execPath.startsWith("/") ||
    builtin("node:path").sep === "/";
  return create(builtin("node:fs"), process, posix ? "posix" : "windows");
}

/** The host for the machine and runtime that we run on. */
export function runtimeHost(): FsHost {
  return host ??= createRuntimeHost();
}

/** A variable that only adds polish. On Deno it counts as unset unless reading it is already allowed. */
export function optionalEnv(name: string): string | undefined {
  return runtimeHost().env(name, true);
}

export function onWindows(): boolean {
  return runtimeHost().platform === "windows";
}
