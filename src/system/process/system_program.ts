import { readVariable } from "../../core/rules/env_variables.ts";
import { windowsSyntax } from "../../core/rules/windows_syntax.ts";

/** The absolute path of a program in `System32`, so that no file in the cwd or on PATH can run in its place. */
export function systemProgram(name: string): string {
  const root = readVariable(globalThis.process.env, "SystemRoot", true) ?? "";
  const windows = windowsSyntax.isAbsolute(root) ? root : "C:\\Windows";
  return `${windows}\\System32\\${name}`;
}
