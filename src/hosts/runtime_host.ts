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
  return create(builtin("node:fs"), globalThis.process);
}

/** The host for the machine and runtime that we run on. */
export function runtimeHost(): FsHost {
  return host ??= createRuntimeHost();
}
