import { denoApi } from "./deno/api.ts";
import { createDenoSpawner } from "./deno/spawner.ts";
import { nodeSpawner } from "./node/spawner.ts";
import type { Spawner } from "./system/spawner.ts";

/** How the runtime that we run on starts a process. */
export function runtimeSpawner(): Spawner {
  const deno = denoApi();
  return deno ? createDenoSpawner(deno) : nodeSpawner;
}
