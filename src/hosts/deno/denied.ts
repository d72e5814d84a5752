import {
  type OsError,
  throwIfOutOfResources,
} from "../../core/port/os_error.ts";
import { deniedError, type DenoApi } from "../../system/runtime/deno.ts";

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
