import type { OsError } from "../../port/os_error.ts";
import { printable } from "../../text/printable.ts";
import type { DenoApi, Permission } from "./api.ts";

/** Whether Deno would allow it outright, with no prompt. */
export function isGranted(deno: DenoApi, permission: Permission): boolean {
  const { state, partial } = deno.permissions.querySync(permission);
  return state === "granted" && !partial;
}

/** An error under Deno's own name, with advice on what to allow. */
export function denial(advice: string, options?: { cause: unknown }): Error {
  const message = printable(`Deno denied what this lookup needs. ${advice}`);
  return Object.assign(new Error(message, options), { name: "NotCapable" });
}

/**
 * A denied permission is never a miss: that would be a wrong answer. `subject`
 * is the path or variable that was read, and `allow` the one to name in the flag.
 */
export function missUnlessDenied(
  deno: DenoApi,
  error: OsError,
  name: "read" | "env",
  subject: string,
  allow = subject,
): undefined {
  if (error.name !== "NotCapable") return undefined;
  const asked = name === "read"
    ? { name, path: subject }
    : { name, variable: subject };
  let advice = `Add --allow-${name}=${allow}`;
  if (error.message.includes("--allow-all")) advice = "Add --allow-all";
  else if (deno.permissions.querySync(asked).state === "denied") {
    advice = `Take ${subject} out of --deny-${name}, or allow it at the prompt`;
  }
  throw denial(advice, { cause: error });
}
