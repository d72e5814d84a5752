import type { Runtime } from "../rules/spawn_rules.ts";
import type { FsHost } from "./fs_host.ts";

/** Marks our hosts for Bun and Deno, whose `spawn` is not Node's. */
export const RUNTIME: unique symbol = Symbol("runtime");

/** A host that may say which runtime it is for. */
export interface RuntimeHost extends FsHost {
  readonly [RUNTIME]?: Runtime;
}

/** The runtime whose `spawn` a host stands for. For a caller's own host it is Node. */
export function runtimeOf(host: RuntimeHost): Runtime {
  return host[RUNTIME] ?? "node";
}
