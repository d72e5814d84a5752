import type { Task } from "../port/task.ts";
import { findCandidates, findFirst } from "../resolver/find.ts";
import type { Candidate } from "../resolver/lookup.ts";
import type { Search } from "../resolver/search.ts";
import type { RuleSetName } from "../rules/rule_sets.ts";
import { prefixOf } from "../rules/syntax.ts";
import {
  intended,
  isUnexpanded,
  readEntries,
  unexpandedProblem,
  unsearchableProblem,
} from "./entries.ts";
import { linkChain } from "./link_chain.ts";
import { cwdProblem, nearMissProblem, unrunnablePick } from "./near_misses.ts";
import { neighbours } from "./neighbours.ts";
import type { Problem } from "./problem.ts";
import { shebangProblems } from "./shebang.ts";

/** How a lookup came to its answer. */
export interface Explanation {
  /** The name that was asked for. */
  readonly name: string;
  /** The rule set that applied. */
  readonly rules: RuleSetName;
  /** The file that would run. Absent on a miss. */
  readonly path?: string;
  /** If `path` is a symlink, each target in turn. */
  readonly links: readonly string[];
  /** The later matches that `path` hides. */
  readonly shadowed: readonly string[];
  /** Every path that was looked at, in search order. */
  readonly candidates: readonly Candidate[];
  /** Why it was not found, was not found earlier, or will not start. */
  readonly problems: readonly Problem[];
  /** On a miss, commands with a similar name. */
  readonly suggestions: readonly string[];
}

/** Entries that may be why the name missed, or why another file won. */
function* entryProblems(
  search: Search,
  name: string,
  missed: boolean,
): Task<(Problem | undefined)[]> {
  const problems: (Problem | undefined)[] = [];
  for (const entry of yield* readEntries(search)) {
    if (missed) problems.push(unsearchableProblem(search, entry));
    if (!isUnexpanded(entry)) continue;
    const meant = prefixOf(
      search.rules.syntax,
      yield* intended(search, entry.text),
    );
    const there = yield* findFirst(search, [meant + name]);
    if (there !== undefined) {
      problems.push(
        yield* unexpandedProblem(search, entry, `; it leads to ${there}`),
      );
    } else if (missed && entry.text === entry.expanded) {
      problems.push(yield* unexpandedProblem(search, entry));
    }
  }
  return problems;
}

function notInstalled(name: string, explicit: boolean): Problem {
  return {
    code: "not-installed",
    subject: name,
    message: explicit
      ? `there is no file ${name}`
      : `no searched directory has a file named ${name}`,
    fix: explicit
      ? "check the path, which is taken from the current directory"
      : "install it, or add its directory to PATH",
  };
}

export function* explainName(search: Search, name: string): Task<Explanation> {
  const candidates = yield* findCandidates(search, name, "all");
  const [winner, ...shadowed] = candidates
    .filter(({ verdict }) => verdict === "match");
  const explicit = search.rules.syntax.isPathLike(name);
  const searched = !explicit && search.fileNames(name).length > 0;

  let found: (Problem | undefined)[] = [];
  for (const candidate of candidates) {
    if (candidate === winner) break;
    found.push(yield* nearMissProblem(search, candidate));
  }
  if (searched) {
    found = found.concat(yield* entryProblems(search, name, !winner));
  }
  let suggestions: string[] = [];
  if (winner) {
    found.push(yield* unrunnablePick(search, winner.path));
    found.push(...yield* shebangProblems(search, winner.path));
  } else {
    if (searched) found.push(yield* cwdProblem(search, name));
    const near = yield* neighbours(search, name);
    suggestions = near.suggestions;
    // A file of the very name is a better cause than a similar name.
    const explained = found.some((it) => it && !it.code.endsWith("-entry"));
    found = found.concat(
      near.problems.filter(({ code }) => !explained || code !== "typo"),
    );
  }
  const problems = found.filter((problem) => problem !== undefined);
  const excluded = candidates.some(({ verdict }) => verdict === "excluded");
  if (!winner && !excluded && problems.length === 0) {
    problems.push(notInstalled(name, explicit));
  }
  return {
    name,
    rules: search.rulesName,
    ...winner && { path: winner.path },
    links: winner ? (yield* linkChain(search, winner.path)).targets : [],
    shadowed: shadowed.map(({ path }) => path),
    candidates,
    problems,
    suggestions,
  };
}
