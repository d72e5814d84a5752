import { builtin } from "./builtin.ts";
import { createBunHost } from "./bun.ts";
import { createDenoHost } from "./deno.ts";
import { denoApi } from "./deno_api.ts";
import type { FsHost } from "./fs_host.ts";
import { createNodeHost } from "./node.ts";

let host: FsHost | undefined;

function createRuntimeHost(): FsHost {
  const deno = denoApi();
  if (deno) return createDenoHost(deno);
  const create = "Bun" in globalThis ? createBunHost : createNodeHost;
  return create(builtin("node:fs"), globalThis.process);
}

/** The host for the machine and runtime that we run on. */
export function runtimeHost(): FsHost {
  return host ??= createRuntimeHost();
}
