import { latin1 } from "../analysis/start/formats/binary.ts";
import {
  isInterpreter,
  isShell,
} from "../analysis/start/kernel/interpreters.ts";
import { shebangCommand } from "../analysis/start/formats/env_arguments.ts";
import { readPart } from "../core/port/calls.ts";
import { runSync } from "../core/port/task.ts";
import { Search, withoutPrompts } from "../core/resolver/search.ts";
import { fullHost } from "../hosts/full_host.ts";

const BY_EXTENSION: readonly [RegExp, string][] = [
  [/^ps1$/, 'tool(["pwsh", "powershell"])("-File", path)'],
  [/^(?:vb[es]|jse|wsf)$/, 'tool("cscript")("//nologo", path)'],
  [/^[cm]?js$/, 'tool("node")(path)'],
];

/** The call that runs a script on Windows, by its `#!` line or else its extension. It names only an interpreter that we know. */
export function interpreterCall(
  path: string,
  extension: string,
): string | undefined {
  const search = withoutPrompts(new Search({}, fullHost()));
  const byExtension = BY_EXTENSION.find(([it]) => it.test(extension))?.[1];
  const head = runSync(readPart(search.host, path, 0, 512)) ?? new Uint8Array();
  const text = latin1(head).replace(/^\xef\xbb\xbf/, "").replaceAll("\r", "");
  if (!text.startsWith("#!") || extension === "ps1") return byExtension;
  const name =
    shebangCommand(text, (it) => search.env(it))?.split("/").at(-1) ?? "";
  return /^[\w.-]+$/.test(name) && (isInterpreter(name) || isShell(name))
    ? `tool("${name}")(path)`
    : undefined;
}
