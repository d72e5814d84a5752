/** The PATH entries that npm, pnpm, Yarn, Bun and Deno add for a program that they start. A terminal has none of them. */

import { isNodeStubDirectory } from "../../system/runtime/node_stubs.ts";

/** A letter for each kind of entry, so that a pattern can describe what a runner adds. */
const KINDS: readonly [letter: string, entry: RegExp][] = [
  ["R", /^(?:[a-z]:)?\/+node_modules\/\.bin$/i],
  ["B", /\/node_modules\/\.bin$/],
  ["G", /\/node-gyp-bin$/],
  // The temporary directories that hold Yarn's own `node` and `yarn`.
  ["Y", /\/yarn--[^/]*$/],
  ["X", /\/xfs-[^/]*$/],
];

/** What one run of each runner adds. Most have a last entry that we know, so a `node_modules/.bin` after it is the user's own. */
const ADDED: readonly string[] = [
  // Yarn 1, with its global directories in between.
  "Y[^G]*G{1,3}",
  // Later Yarns.
  "X",
  // npm, and pnpm up to 11: each `node_modules/.bin`, and then node-gyp's directory.
  "B*R*G",
  // Bun and Deno end at the root's `node_modules/.bin`. In a subdirectory, Bun puts the project first.
  "B?N?P?B*R+",
];

/** `N` is a runtime's stub for `node`, and `P` a directory above the `node_modules/.bin` that follows it. */
function kindOf(entry: string, next = ""): string {
  if (isNodeStubDirectory(entry)) return "N";
  const isAbove = entry !== "" && next.startsWith(`${entry}/`) &&
    next.endsWith("/node_modules/.bin");
  return KINDS.find(([, it]) => it.test(entry))?.[0] ?? (isAbove ? "P" : "-");
}

/**
 * Where each run of a runner has added entries, the latest first. `userAgent` is the variable
 * `npm_config_user_agent`, which all of them set.
 */
export function runnerRanges(
  entries: readonly string[],
  userAgent = "",
): [start: number, end: number][] {
  const paths = entries.map((it) => it.replaceAll("\\", "/"));
  const kinds = paths.map((it, i) => kindOf(it, paths[i + 1])).join("");
  // `pnpm exec` and pnpm 12 add no last entry that we could know.
  const added = userAgent.startsWith("pnpm/") ? [...ADDED, "^B+"] : ADDED;
  return Array.from(
    kinds.matchAll(new RegExp(added.join("|"), "g")),
    ({ 0: run, index }) => [index, index + run.length],
  );
}
