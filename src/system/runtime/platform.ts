import { builtin } from "./builtin.ts";
import { denoApi, isWindows } from "./deno.ts";

/** Whether this machine runs Windows. `process.platform` is not read, because users' tests fake it. */
export function onWindows(): boolean {
  const deno = denoApi();
  if (deno) return isWindows(deno);
  // The first test usually decides, which saves Bun from loading `node:path`.
  return !globalThis.process.execPath.startsWith("/") &&
    builtin("node:path").sep !== "/";
}

let mac: boolean | undefined;

/** Whether this machine runs macOS, whatever `process.platform` says. */
export function onMac(): boolean {
  const deno = denoApi();
  if (deno) return deno.build.os === "darwin";
  return mac ??= builtin("node:os").type() === "Darwin";
}
