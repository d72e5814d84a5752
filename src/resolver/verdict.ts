import type { FileFacts } from "../port/fs_host.ts";
import type { Search } from "./search.ts";

/** What became of a candidate. */
export type Verdict =
  | "match"
  | "missing"
  | "not-executable"
  | "directory"
  | "not-regular"
  | "dangling-link"
  | "wrong-extension"
  | "excluded"
  | "duplicate"
  | "stale-app-path"
  | "registry-unreadable";

/** The one place that decides whether a candidate would run. */
export function judge(
  search: Search,
  file: string,
  facts: FileFacts | undefined,
): Verdict {
  if (!facts) return "missing";
  if (facts.kind === "directory") return "directory";
  if (facts.kind !== "file") return "not-regular";
  const { rules } = search;
  const runs = facts.executable || !rules.syntax.hasModes ||
    search.options.executable === false ||
    rules.runsByName(file, search.pathExt);
  return runs ? "match" : "not-executable";
}

/** Whether the launcher takes a file with this verdict as the command, runnable or not. */
export function picks(search: Search, verdict: Verdict): boolean {
  return verdict === "match" ||
    (verdict === "not-executable" && search.rules.ignoresModes === true);
}

/** Where files have no modes, one with the wrong extension is no program. */
export function nameMayRun(search: Search, file: string): boolean {
  const { rules } = search;
  return rules.syntax.hasModes || search.options.executable === false ||
    rules.runsByName(file, search.pathExt);
}

/** Whether the launcher would try this file, fail, and look no further. */
export function endsSearch(search: Search, facts: FileFacts): boolean {
  const { stopsAtSpecialFile, ignoresModes } = search.rules;
  if (!stopsAtSpecialFile || search.options.executable === false) return false;
  return facts.kind === "other" && (facts.executable || ignoresModes === true);
}
