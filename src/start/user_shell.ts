/** The shell that a fix will be pasted into, and how text stays text there. */

import type { Search } from "../resolver/search.ts";
import { hasUnprintable } from "../text/printable.ts";
import { fishWord, shellWord, singleQuoted } from "../text/shell_word.ts";

/** Its file name, such as `zsh`. It is `cmd` or `pwsh` on Windows, and `""` if unknown. */
export function userShell(search: Search): string {
  const read = (name: string) => search.env(name, true);
  if (search.rulesName === "powershell") return "pwsh";
  // cmd.exe sets PROMPT, and PowerShell does not.
  if (search.syntax.platform === "windows") {
    return read("PSModulePath") && !read("PROMPT") ? "pwsh" : "cmd";
  }
  return search.syntax.split(read("SHELL") ?? "")[1];
}

/** Quoting covers the typographic quotes too, since PowerShell treats them as quotes. */
export function powershellWord(text: string): string {
  return `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
}

/** csh expands `!` even in single quotes. */
function cshWord(text: string): string {
  return singleQuoted(text).replaceAll("!", "\\!");
}

export function nushellWord(text: string): string {
  const escape = (char: string) =>
    hasUnprintable(char) ? `\\u{${char.charCodeAt(0).toString(16)}}` : char;
  return `"${text.replace(/["\\]/g, "\\$&").replace(/[^ -~]/g, escape)}"`;
}

/** For shells that do not quote as bash does. */
const QUOTERS = new Map<string, (text: string) => string>(Object.entries({
  fish: fishWord,
  csh: cshWord,
  tcsh: cshWord,
  nu: nushellWord,
  pwsh: powershellWord,
  cmd: (text: string) => `"${text}"`,
}));

/** A path as one word of a command that the user may paste. */
export function quotePath(search: Search, path: string): string {
  const plain = search.syntax.platform === "posix"
    ? /^[\w+:./-]+$/
    : /^[\w.:\\-]+$/;
  if (plain.test(path)) return path;
  return (QUOTERS.get(userShell(search)) ?? shellWord)(path);
}
