import {
  attemptSync,
  type OsError,
  throwIfOutOfResources,
} from "../../core/port/os_error.ts";
import type { Permissions } from "../../core/port/permissions.ts";
import { systemProgram } from "../../system/process/system_program.ts";
import {
  deniedError,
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

/**
 * Throws with advice if the error is a denied permission, which must never pass
 * for a miss. It throws on a lack of resources too. `subject` is the path or variable that was read, and `allow` the
 * one to name in the flag.
 */
export function throwIfDenied(
  deno: DenoApi,
  error: OsError,
  name: "read" | "env",
  subject: string,
  allow = subject,
): undefined {
  if (error.name !== "NotCapable") return throwIfOutOfResources(error);
  const asked = name === "read"
    ? { name, path: subject }
    : { name, variable: subject };
  let advice = `Add --allow-${name}=${allow}`;
  if (error.message.includes("--allow-all")) advice = "Add --allow-all";
  else if (deno.permissions.querySync(asked).state === "denied") {
    // Deno also says "denied" after a prompt that it could not show, as in CI.
    advice += `, or if you have, take ${subject} out of --deny-${name}`;
  }
  throw deniedError(advice, { cause: error });
}

/** As `throwIfDenied`, with the advice to allow the file's whole directory. */
export function throwIfFileDenied(
  deno: DenoApi,
  error: OsError,
  path: string,
): undefined {
  const cut = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\"), 1);
  return throwIfDenied(deno, error, "read", path, path.slice(0, cut));
}
