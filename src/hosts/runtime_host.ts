import type { FsHost } from "../port/fs_host.ts";
import { type DenoApi, denoApi } from "./deno/api.ts";
import { denoAsyncHalf, denoSyncHalf } from "./deno/host.ts";
import { bunAsyncHalf, bunSyncHalf } from "./node/bun.ts";
import { nodeAsyncHalf, nodeSyncHalf } from "./node/host.ts";
import { builtin } from "./system/builtin.ts";
import type { SyncHalf } from "./system/halves.ts";

let syncHalf: SyncHalf | undefined, host: FsHost | undefined;

/** One half of the adapter for the runtime that we run on. */
function half<T>(
  onDeno: (deno: DenoApi) => T,
  onBun: (...given: Parameters<typeof nodeSyncHalf>) => T,
  onNode: typeof onBun,
): T {
  const deno = denoApi();
  if (deno) return onDeno(deno);
  const create = "Bun" in globalThis ? onBun : onNode;
  // Tests fake `process.platform`, but the files are still this machine's.
  // Our own path usually settles it, which spares Bun the loading of `node:path`.
  const { process } = globalThis;
  const posix = process.execPath.startsWith("/") ||
    builtin("node:path").sep === "/";
  return create(builtin("node:fs"), process, posix ? "posix" : "windows");
}

/** All of the runtime's host that a sync lookup calls. */
export function runtimeSyncHost(): FsHost {
  return (syncHalf ??= half(denoSyncHalf, bunSyncHalf, nodeSyncHalf)) as FsHost;
}

/** The host for the machine and runtime that we run on. */
export function runtimeHost(): FsHost {
  return host ??= {
    ...runtimeSyncHost(),
    ...half(denoAsyncHalf, bunAsyncHalf, nodeAsyncHalf),
  };
}

/** A variable that only adds polish. On Deno it counts as unset unless reading it is already allowed. */
export function optionalEnv(name: string): string | undefined {
  return runtimeSyncHost().env(name, true);
}

export function onWindows(): boolean {
  return runtimeSyncHost().platform === "windows";
}
