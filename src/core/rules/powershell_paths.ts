/**
 * How PowerShell reads a path on Linux and macOS, from CommandSearcher.cs and
 * https://github.com/PowerShell/PowerShell/blob/a62d599c9f0c/src/System.Management.Automation/engine/CommandPathSearch.cs
 * .NET applies `..` as text, and the paths that PowerShell resolves itself take `\` for a separator.
 *
 * Where we differ, on any system:
 * - PowerShell expands wildcards and `~` in a name, and trims white space from its end.
 * - It stops at a dangling link, and misses a file in a directory that it may not list.
 * - It can find a file that has a `\` in its name by a path such as `./a\b`.
 * - From an entry such as `link/..` or `missing/..` we name the file that it picks. It gives the system that
 *   entry as written, so unless the file is a .ps1, another file starts, or none.
 */

import { posixSyntax, resolveAsText } from "./posix_syntax.ts";
import type { RuleSet } from "./rule_set.ts";
import type { PathContext } from "./syntax.ts";

function resolveItself(path: string, context: PathContext): string {
  return resolveAsText(path.replaceAll("\\", "/"), context);
}

export const POWERSHELL_PATHS: Pick<
  RuleSet,
  "syntax" | "readName" | "readEntry"
> = {
  syntax: { ...posixSyntax, isPathLike: (name) => /[/\\]/.test(name) },
  // It resolves the whole of a name such as `.\tool`, and of any other only what stands before the last `/`.
  readName(name, context) {
    if (/^(?=[./\\]).*[^/\\]$/s.test(name)) return resolveItself(name, context);
    const [parent, file] = posixSyntax.split(name);
    return `${resolveItself(parent || ".", context)}/${file}`;
  },
  readEntry: (entry, context) =>
    (entry.startsWith(".") ? resolveItself : resolveAsText)(entry, context),
};
