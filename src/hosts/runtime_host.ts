import type { FsHost } from "../core/port/fs_host.ts";
import { builtin } from "../system/runtime/builtin.ts";
import { denoApi } from "../system/runtime/deno.ts";
import { onWindows } from "../system/runtime/platform.ts";
import { createDenoHost } from "./deno/deno_host.ts";
import { createBunHost } from "./node/bun_host.ts";
import { createNodeHost } from "./node/node_host.ts";

let host: FsHost | undefined;

function createHost(): FsHost {
  const deno = denoApi();
  if (deno) return createDenoHost(deno);
  const create = "Bun" in globalThis ? createBunHost : createNodeHost;
  const platform = onWindows() ? "windows" : "posix";
  return create(builtin("node:fs"), globalThis.process, platform);
}

/** The host for the machine and runtime that we run on. */
export function runtimeHost(): FsHost {
  return host ??= createHost();
}

/** An environment variable that we can do without. On Deno it counts as unset unless reading it is already allowed. */
export function optionalEnv(name: string): string | undefined {
  return runtimeHost().env(name, true);
}
