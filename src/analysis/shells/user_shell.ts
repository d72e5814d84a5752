/**
 * The shell that a fix will be pasted into, and how text stays text there.
 *
 * Quoting is not enough for text that comes from a file's content or name, because the program that
 * gets a word may read it as an option, a URL or a package. Such a word must be a number, a word of
 * our own tables, or the path of a file that we found. For any other, a fix describes what to do.
 */

import type { Search } from "../../core/resolver/search.ts";
import type { Shell } from "./shell.ts";
import { shellAt } from "./table.ts";
import { CMD, POWERSHELL } from "./windows_shells.ts";

export function userShell(search: Search): Shell {
  const read = (name: string) => search.optionalEnv(name);
  if (search.rulesName === "powershell") return POWERSHELL;
  // cmd.exe sets PROMPT, and PowerShell does not.
  if (search.syntax.platform === "windows") {
    return read("PSModulePath") && !read("PROMPT") ? POWERSHELL : CMD;
  }
  return shellAt(read("SHELL") ?? "");
}

/** Whether the user's shell leaves a quoted path as it is. cmd.exe, for one, expands `%NAME%` even in quotes. */
export function canQuote(search: Search, path: string): boolean {
  return !userShell(search).unquotable?.test(path);
}

/** A path as one word of a command that the user may paste. */
export function quotePath(search: Search, path: string): string {
  const plain = search.syntax.platform === "posix"
    ? /^[\w+:./-][\w@=+:./-]*$/
    : /^[\w.:\\-][\w@.:\\-]*$/;
  return plain.test(path) ? path : userShell(search).quote(path);
}

/** One line to paste, from one or more commands. Each is a program and its arguments. */
export function commandLine(
  search: Search,
  ...commands: readonly (readonly string[])[]
): string {
  const { callOperator = "", separator = "; " } = userShell(search);
  const line = commands.map((words) => {
    const quoted = words.map((it) => quotePath(search, it));
    return (quoted[0] === words[0] ? "" : callOperator) + quoted.join(" ");
  }).join(separator);
  // Plain words mean the same in every shell.
  return line.includes("'") ? namingSyntax(search, line) : line;
}

/** A shell that we have no record of gets the syntax of `sh`, so its command says so in a comment. */
export function namingSyntax(search: Search, line: string): string {
  const isUnknown = userShell(search).names.length === 0;
  return isUnknown && search.optionalEnv("SHELL")
    ? `${line} # written for sh`
    : line;
}

/** The fix that runs a program by its path: the line to paste, or a sentence if none is safe. */
export function runByPath(search: Search, path: string): string {
  return canQuote(search, path)
    ? commandLine(search, [path])
    : "run it by its full path";
}
