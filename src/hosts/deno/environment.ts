import type { OsError } from "../../port/os_error.ts";
import { printable } from "../../text/printable.ts";
import type { DenoApi } from "./api.ts";
import { isGranted, missUnlessDenied } from "./permissions.ts";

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
  } catch (error) {
    if (optional || (error as OsError).name !== "InvalidData") {
      return missUnlessDenied(deno, error as OsError, "env", name);
    }
    throw new Error(
      printable(
        `${name} is not valid UTF-8, so Deno cannot read it. ` +
          `Rename or remove the part that is not (${
            (error as OsError).message
          })`,
      ),
      { cause: error },
    );
  }
}
