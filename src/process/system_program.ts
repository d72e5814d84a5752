import { readVariable } from "../rules/environment.ts";
import { windowsSyntax } from "../rules/windows_syntax.ts";

/** A program in `System32`, by absolute path, so that no file in the cwd or on PATH can stand in. */
export function systemProgram(name: string): string {
  const root = readVariable(globalThis.process.env, "SystemRoot", true) ?? "";
  return `${
    windowsSyntax.isAbsolute(root) ? root : "C:\\Windows"
  }\\System32\\${name}`;
}
