// The executables that tests and benchmarks run on.
import { existsSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { ROOT } from "./package/manifest.mjs";

const exe = process.platform === "win32" ? ".exe" : "";

export const DENO = join(ROOT, `node_modules/deno/deno${exe}`);
// The npm package calls it bun.exe on every platform.
export const BUN = join(ROOT, "node_modules/bun/bin/bun.exe");

/** Fetched by scripts/fetch_runtimes.sh. */
export const CURRENT_NODE = join(ROOT, ".cache/node-current/bin/node");
export const OLDEST_NODE = join(ROOT, ".cache/node-oldest/bin/node");
export const OLDEST_BUN = join(ROOT, ".cache/bun-oldest/bin/bun");
export const OLDEST_DENO = join(ROOT, ".cache/deno-oldest/deno");
export const TOO_OLD_DENO = join(ROOT, ".cache/deno-too-old/deno");

/** Each runtime's command for running a script. Call it from Node. */
export function runtimes() {
  return {
    node: [process.execPath],
    ...existsSync(CURRENT_NODE) && { "node-current": [CURRENT_NODE] },
    bun: [BUN],
    deno: [DENO, "run", "-A"],
  };
}
