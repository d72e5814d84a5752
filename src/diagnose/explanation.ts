import {
  type Caller,
  InstallFinder,
} from "../analysis/advice/find_installed.ts";
import {
  nearMissProblem,
  preferBatchFile,
} from "../analysis/advice/near_misses.ts";
import { startProblems } from "../analysis/advice/off_path_problems.ts";
import type { Task } from "../core/port/task.ts";
import { type Problem, withHints } from "../analysis/problems/problem.ts";
import { findCandidates } from "../core/resolver/find.ts";
import type { Candidate } from "../core/resolver/lookup.ts";
import type { Search } from "../core/resolver/search.ts";
import { nearMissesIn, USE_TOOL } from "../core/resolver/which_error.ts";
import type { RuleSetName } from "../core/rules/rule_sets.ts";
import { checkStart } from "../analysis/start/check_start.ts";
import { linkChain } from "../analysis/start/link_chain.ts";
import { cwdNote, windowsScriptNote } from "./launch_notes.ts";
import { missCauses } from "./miss.ts";
import { pathCauses } from "./path_causes.ts";
import { shimOrStubNote } from "./shims.ts";
import { withWindowsSettings } from "./windows_settings.ts";

/** How a lookup came to its answer. */
export interface Explanation {
  /** The name that was asked for. */
  readonly name: string;
  /** The rule set that applied. */
  readonly rules: RuleSetName;
  /** The file that `which` answers. Absent on a miss. */
  readonly path?: string;
  /** `false` on a miss, and when the program in `path` surely cannot start. */
  readonly starts: boolean;
  /** The later file that the launcher runs instead, if it moves on from one that cannot start. */
  readonly fallsBackTo?: string;
  /** If `path` is a symlink, each target in turn. */
  readonly links: readonly string[];
  /** The later matches that `path` hides. */
  readonly shadowed: readonly string[];
  /** Every path that was looked at, in search order. */
  readonly candidates: readonly Candidate[];
  /** Why it was not found, was not found earlier, will not start, or is not what it seems. */
  readonly problems: readonly Problem[];
  /** On a miss, commands with a similar name. */
  readonly suggestions: readonly string[];
}

/** The problem of a file that the launcher skips. Its fix would change what runs, so it moves to the hint. */
function skippedFor(runs: string, problem: Problem): Problem {
  return withHints(
    { ...problem, fix: `none is needed, if ${runs} is the one that you want` },
    problem.code !== "directory" &&
      `mending it would make it run instead: ${problem.fix}`,
  );
}

function* explainLookup(
  search: Search,
  name: string,
  caller: Caller,
): Task<Explanation> {
  const candidates = yield* findCandidates(search, name, "all");
  const matches = candidates.filter((it) => it.verdict === "match")
    .map((it) => it.path);
  const nearMisses: Problem[] = [];
  const firstMatch = candidates.findIndex((it) => it.verdict === "match");
  for (
    const candidate of nearMissesIn(
      firstMatch < 0 ? candidates : candidates.slice(0, firstMatch),
    )
  ) {
    const problem = yield* nearMissProblem(search, candidate);
    if (problem) nearMisses.push(problem);
  }
  const causes = search.isSearchedFor(name)
    ? yield* pathCauses(search, name)
    : undefined;
  const finder = new InstallFinder(search, caller);
  const about = { name, rules: search.rulesName };
  if (matches.length === 0) {
    const excluded = candidates.some(({ verdict }) => verdict === "excluded");
    const findings = { nearMisses, path: causes, excluded };
    const miss = yield* missCauses(search, finder, name, findings);
    const nothing = { starts: false, links: [], shadowed: [] };
    return { ...about, ...nothing, candidates, ...miss };
  }

  const [path, ...shadowed] = matches;
  const start = yield* checkStart(search, matches, name);
  const { starts, fallsBackTo } = start, runs = starts ? path : fallsBackTo;
  const ownProblems = yield* startProblems(finder, path, start);
  const links = (yield* linkChain(finder.search, path)).targets;
  const problems = [
    ...preferBatchFile(nearMisses).map((it) =>
      runs && it.code !== "registry-unreadable" ? skippedFor(runs, it) : it
    ),
    ...causes?.certain ?? [],
    // Keep an entry that we cannot decode: the shell may find another file there.
    ...causes?.possible.filter(({ code }) => code === "undecodable-entry") ??
      [],
    ...ownProblems.map((it) =>
      withHints(it, fallsBackTo && `it then runs in place of ${fallsBackTo}`)
    ),
    yield* shimOrStubNote(search, name, path, links),
    yield* cwdNote(search, name, candidates[firstMatch]),
    starts ? yield* windowsScriptNote(search, name, path) : undefined,
  ].filter((problem) => problem !== undefined);
  return {
    ...about,
    path,
    starts,
    ...fallsBackTo !== undefined && { fallsBackTo },
    links,
    shadowed,
    candidates,
    problems,
    suggestions: [],
  };
}

export function* explainName(
  search: Search,
  name: string,
  caller: Caller = "explain",
): Task<Explanation> {
  const found = yield* explainLookup(search, name, caller);
  const match = found.candidates.find(({ verdict }) => verdict === "match");
  const problems = [
    ...yield* withWindowsSettings(search, name, match, found.problems),
  ];
  // `tool` runs a batch file that `spawn` refuses, so add what would stop the file there too.
  const refused = problems.find(({ fix }) => fix === USE_TOOL)?.subject;
  if (refused) {
    const inCmd = yield* checkStart(search.with({ rules: "cmd" }), [refused]);
    problems.push(...inCmd.problems);
  }
  return { ...found, problems };
}
