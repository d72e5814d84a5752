import { attemptSync } from "../../port/os_error.ts";
import { systemProgram } from "../windows/system_program.ts";
import type { DenoApi } from "./api.ts";
import { isGranted } from "./permissions.ts";

/** These need `--allow-all`, which no query shows. Deno refuses them without a prompt. */
const SPECIAL = /^\/(?:proc|sys|dev)(?:\/|$)/;

/** Tells whether a path can be read with no error and no prompt. */
export function denoReadCheck(deno: DenoApi): (path: string) => boolean {
  const readsAll = isGranted(deno, { name: "read" });
  return (path) => {
    if (!readsAll && !isGranted(deno, { name: "read", path })) return false;
    return !SPECIAL.test(path) ||
      attemptSync(
        () => Boolean(deno.statSync(path)),
        (error) => error.name !== "NotCapable",
      );
  };
}

/** Whether `reg.exe` can export a key to a temporary file, with no prompt. */
export function denoMayReadRegistry(deno: DenoApi): boolean {
  if (!isGranted(deno, { name: "env" })) return false;
  const path = deno.env.get("TEMP") ?? deno.env.get("TMP");
  return isGranted(deno, { name: "run", command: systemProgram("reg.exe") }) &&
    isGranted(deno, { name: "read", path }) &&
    isGranted(deno, { name: "write", path });
}
