import { latin1 } from "../analysis/start/formats/binary.ts";
import { shebangCommand } from "../analysis/start/formats/env_arguments.ts";
import {
  isInterpreter,
  isShell,
} from "../analysis/start/kernel/interpreters.ts";
import { CMD_LIMIT } from "../analysis/start/long_path.ts";
import { readPart } from "../core/port/calls.ts";
import { runSync } from "../core/port/task.ts";
import { Search, withoutPrompts } from "../core/resolver/search.ts";
import { fullHost } from "../hosts/full_host.ts";
import type { SpawnOptions } from "../system/process/spawner.ts";
import { systemProgram } from "../system/process/system_program.ts";
import { escapeQuotes } from "./log/call_text.ts";

/** What to spawn for a call. */
export type Launch = Pick<SpawnOptions, "file" | "args" | "verbatim">;

/**
 * Keeps cmd.exe from expanding `%`, for which it has no escape on a command line. `%cd:~,%` is
 * an empty substring of a variable that always exists, and uses up the `%` before it that
 * would have opened a variable's name.
 */
function withoutExpansion(text: string): string {
  return text.replaceAll("%", "%%cd:~,%");
}

function batchWord(text: string): string {
  // A batch file compares `%1` as written, so a plain word stays unquoted.
  return /^[\w#$*+./:?@\\-]+$/.test(text) && !text.endsWith("\\")
    ? text
    : `"${withoutExpansion(escapeQuotes(text))}"`;
}

/** Runs a batch file through cmd.exe with our own quoting. Node refuses to spawn one, and `shell: true` escapes nothing. */
function batchLaunch(path: string, args: readonly string[]): Launch | string {
  const broken = args.findIndex((arg) => /[\r\n]/.test(arg));
  if (broken >= 0) {
    return `cmd.exe would cut argument ${broken + 1} at its line break`;
  }
  // cmd.exe does not understand the `\\?\` form.
  const script = path.replace(
    /^\\\\\?\\(UNC\\)?/i,
    (_, unc) => unc ? "\\\\" : "",
  );
  const words = [`"${withoutExpansion(script)}"`, ...args.map(batchWord)];
  const file = systemProgram("cmd.exe");
  const line = ["/e:ON", "/v:OFF", "/d", "/c", `"${words.join(" ")}"`];
  return [file, ...line].join(" ").length > CMD_LIMIT
    ? `cmd.exe takes at most ${CMD_LIMIT} characters`
    : { file, args: line, verbatim: true };
}

const BY_EXTENSION: readonly [RegExp, string][] = [
  [/^ps1$/, 'tool(["pwsh", "powershell"])("-File", path)'],
  [/^(?:vb[es]|jse|wsf)$/, 'tool("cscript")("//nologo", path)'],
  [/^[cm]?js$/, 'tool("node")(path)'],
];

/** The call that runs a script on Windows, by its `#!` line or else its extension. It names only an interpreter that we know. */
function interpreterCall(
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

/** How to start a file on Windows, or why that cannot be done safely. */
export function windowsLaunch(
  path: string,
  args: readonly string[],
): Launch | string {
  // Windows ignores trailing dots and spaces, and would hand `x.cmd.` to cmd.exe unquoted.
  const extension = /\.([^.\\ ]+)[. ]*$/.exec(path)?.[1].toLowerCase();
  if (extension === "cmd" || extension === "bat") {
    return batchLaunch(path, args);
  }
  if (extension === "exe" || extension === "com") {
    return { file: path, args, verbatim: false };
  }
  // Refuse other scripts: each script host parses arguments in its own way, and some lose quotes.
  const call = interpreterCall(path, extension ?? "");
  return `Windows starts only .exe, .com, .cmd and .bat files; run its interpreter${
    call ? `, as in ${call}` : ""
  }`;
}
