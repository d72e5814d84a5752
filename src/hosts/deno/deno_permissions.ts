import { attemptSync } from "../../core/port/os_error.ts";
import type { Permissions } from "../../core/port/permissions.ts";
import { systemProgram } from "../../system/process/system_program.ts";
import {
  type DenoApi,
  isGranted,
  isWindows,
} from "../../system/runtime/deno.ts";
import { canReadUser } from "../shared/users.ts";
import { mayReadIds, needsIds } from "./facts.ts";

/** These need `--allow-all`, which no query shows. Deno refuses them without a prompt. */
const NEEDS_ALLOW_ALL = /^\/(?:proc|sys|dev)(?:\/|$)/;

/** Whether `reg.exe` can export a key to a temporary file, with no prompt. */
function canReadRegistry(deno: DenoApi): boolean {
  if (!isWindows(deno) || !isGranted(deno, { name: "env" })) return false;
  const path = deno.env.get("TEMP") ?? deno.env.get("TMP");
  return isGranted(deno, { name: "run", command: systemProgram("reg.exe") }) &&
    isGranted(deno, { name: "read", path }) &&
    isGranted(deno, { name: "write", path });
}

export function denoPermissions(deno: DenoApi): Permissions {
  const readsAll = isGranted(deno, { name: "read" });
  const knowsIds = isWindows(deno) || mayReadIds(deno);
  return {
    canRead(path) {
      if (!readsAll && !isGranted(deno, { name: "read", path })) return false;
      if (knowsIds && !NEEDS_ALLOW_ALL.test(path)) return true;
      return attemptSync(
        () => !needsIds(deno.statSync(path)) || knowsIds,
        (error) => error.name !== "NotCapable",
      );
    },
    canReadUser: canReadUser(),
    canReadRegistry: canReadRegistry(deno),
  };
}
