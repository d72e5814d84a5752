import type { OsError } from "../../core/port/os_error.ts";
import { type DenoApi, isGranted } from "../../system/runtime/deno.ts";
import { printable } from "../../core/text/printable.ts";
import { throwIfDenied } from "./denied.ts";

export function denoVariable(
  deno: DenoApi,
  name: string,
  optional?: boolean,
): string | undefined {
  // Deno refuses the names of cmd.exe's hidden variables, such as `=C:`.
  if (name.startsWith("=")) return undefined;
  if (optional && !isGranted(deno, { name: "env", variable: name })) {
    return undefined;
  }
  try {
    return deno.env.get(name);
  } catch (cause) {
    const error = cause as OsError;
    if (optional || error.name !== "InvalidData") {
      return throwIfDenied(deno, error, "env", name);
    }
    const message = `${name} is not valid UTF-8, so Deno cannot read it. ` +
      "Rename or remove the part that is not";
    // Deno's error quotes the value. Pass it on only for PATH, since any other may be a secret.
    throw name === "PATH"
      ? new Error(printable(`${message} (${error.message})`), { cause })
      : new Error(printable(message));
  }
}
