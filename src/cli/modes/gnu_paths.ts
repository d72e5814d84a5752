import { createSearchBeyondPath } from "../../api/search_beyond_path.ts";
import { attemptSync } from "../../core/port/os_error.ts";
import { runSync, streamSync } from "../../core/port/task.ts";
import { findAll, type Match } from "../../core/resolver/find.ts";
import { expandTilde } from "../../core/resolver/places.ts";
import type { Search } from "../../core/resolver/search.ts";
import { prefixOf } from "../../core/rules/syntax.ts";
import type { Invocation } from "../invocation.ts";

/** A match, and the form in which GNU which prints it. */
export interface ShownMatch extends Match {
  readonly shown: string;
}

/** Drops each `dir/..`, except where `dir` is a symlink and the text would name another file. */
function withoutDotDot(search: Search, path: string): string {
  if (!path.includes("/../")) return path;
  const root = path.startsWith("//") ? "//" : "/";
  const kept: string[] = [];
  for (const part of path.slice(root.length).split("/")) {
    const cancels = part === ".." && kept.at(-1) !== ".." &&
      search.host.readLinkSync(root + kept.join("/")) === undefined;
    if (cancels) kept.pop();
    else kept.push(part);
  }
  return root + kept.join("/");
}

/** `path` relative to a directory, or `undefined` if it is not inside it. */
function below(
  search: Search,
  directory: string | undefined,
  path: string,
): string | undefined {
  if (!directory) return undefined;
  const prefix = prefixOf(search.syntax, directory);
  return path.startsWith(prefix) ? path.slice(prefix.length) : undefined;
}

function reachedByDot(
  search: Search,
  name: string,
  { source }: Match,
): boolean {
  return source.kind === "path"
    ? /^(?:\.|$)/.test(source.entry)
    : source.kind === "cwd" ||
      (source.kind === "explicit" && !search.syntax.isAbsolute(name));
}

function isRoot(): boolean {
  return attemptSync(() => globalThis.process.geteuid?.() === 0, () => false);
}

/** Expands the `~` of a name that is a path, as GNU which and the shell do. */
export function expandName(search: Search, name: string): string {
  return name.startsWith("~") && search.syntax.isPathLike(name)
    ? runSync(expandTilde(search.rules, name, search))
    : name;
}

/** The matches to print for a name, under the dot and tilde flags. */
export function findShown(typed: string, invocation: Invocation): ShownMatch[] {
  const { flags, options } = invocation;
  const search = createSearchBeyondPath(options);
  const { syntax } = search;
  const name = expandName(search, typed);
  const skipsTilde = flags.has("skip-tilde");
  const showsTilde = flags.has("show-tilde") && !isRoot();
  const skipped = syntax.isPathLike(typed) &&
    ((skipsTilde && typed.startsWith("~")) ||
      (flags.has("skip-dot") && !syntax.isAbsolute(name)));
  if (skipped) return [];
  const home = skipsTilde || showsTilde
    ? search.env(syntax.homeVariable) ?? search.host.homeDirSync?.("")
    : undefined;

  const found = new Map<string, ShownMatch>();
  const matches: Match[] = [];
  for (const match of streamSync(findAll(search, [name], matches), matches)) {
    const path = withoutDotDot(search, match.path);
    const inHome = below(search, home, path);
    if (found.has(path) || (skipsTilde && inHome !== undefined)) continue;
    const inCwd = flags.has("show-dot") && reachedByDot(search, name, match)
      ? below(search, search.cwd(), path)
      : undefined;
    const shown = inCwd !== undefined
      ? `.${syntax.separator}${inCwd}`
      : inHome !== undefined
      ? `~${syntax.separator}${inHome}`
      : path;
    found.set(path, { path, source: match.source, shown });
    if (!flags.has("all")) break;
  }
  return [...found.values()];
}
