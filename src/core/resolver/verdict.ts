import type { FileFacts } from "../port/fs_host.ts";
import type { Search } from "./search.ts";

/** The result of looking at a candidate. */
export type Verdict =
  | "match"
  | "missing"
  | "not-executable"
  | "directory"
  | "not-regular"
  | "dangling-link"
  | "wrong-extension"
  | "skipped"
  | "excluded"
  | "duplicate"
  | "stale-app-path"
  | "registry-unreadable";

/** Whether a file would start: it is a regular one, and its mode or its extension allows that. */
export function isRunnable(
  search: Search,
  file: string,
  facts: FileFacts,
): boolean {
  return facts.kind === "file" &&
    (facts.executable || !search.syntax.hasModes ||
      search.options.executable === false ||
      search.rules.runsByName(file, search.pathExt));
}

/** Whether the launcher picks a regular file by its owner's x bit, or `undefined` if it does not go by that. */
function pickedByOwnerBit(
  { rules, options }: Search,
  facts: FileFacts,
): boolean | undefined {
  const applies = rules.picksByOwnerBit && options.executable !== false;
  return applies ? (facts.mode & 0o100) !== 0 : undefined;
}

/** What the launcher makes of a file that exists. `isPath` is true if the file was named, and not searched for. */
export function verdictFor(
  search: Search,
  file: string,
  facts: FileFacts,
  isPath = false,
): Verdict {
  if (facts.kind === "directory") return "directory";
  if (facts.kind !== "file") return "not-regular";
  if (!isPath && pickedByOwnerBit(search, facts) === false) {
    return "not-executable";
  }
  const matches = search.rules.ignoresModes || isRunnable(search, file, facts);
  return matches ? "match" : "not-executable";
}

/** Whether a file of this name can be a program. Where files have no modes, its extension decides. */
export function nameMayRun(search: Search, file: string): boolean {
  return search.syntax.hasModes || search.options.executable === false ||
    search.rules.runsByName(file, search.pathExt);
}

/** Whether the launcher would try this file, fail, and look no further. */
export function blocksSearch(search: Search, facts: FileFacts): boolean {
  if (facts.kind === "file") return pickedByOwnerBit(search, facts) === true;
  const { stopsAtSpecialFile, ignoresModes } = search.rules;
  if (!stopsAtSpecialFile || search.options.executable === false) return false;
  return facts.kind === "other" && (facts.executable || ignoresModes === true);
}
