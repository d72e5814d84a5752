import { InstallFinder } from "../analysis/advice/find_installed.ts";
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
import { nearMissesIn } from "../core/resolver/which_error.ts";
import { isBatchFile } from "../core/rules/path_ext.ts";
import type { RuleSetName } from "../core/rules/rule_sets.ts";
import { checkStart } from "../analysis/start/check_start.ts";
import { linkChain } from "../analysis/start/link_chain.ts";
import { missingCwdProblem } from "../analysis/start/missing_cwd.ts";
import { cwdNote, skippedCwdNote, windowsScriptNote } from "./launch_notes.ts";
import { missCauses } from "./miss.ts";
import { pathCauses } from "./path_causes.ts";
import { shimOrStubNote } from "./shims.ts";
import { withWindowsSettings } from "./windows_settings.ts";

/** How a lookup came to its answer. */
export interface Explanation {
  /** The name that was asked for. Of a list, it is the one that was found, or on a miss the one that the first problem is about. */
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

function isRefusedBatchFile(
  { rulesName }: Search,
  { code, subject }: Problem,
): boolean {
  return rulesName === "spawn" && isBatchFile(subject) &&
    (code === "wrong-extension" || code === "needs-shell");
}

/** `match` is the first match among the candidates. */
function* explainCandidates(
  search: Search,
  finder: InstallFinder,
  name: string,
  candidates: readonly Candidate[],
  match: Candidate | undefined,
): Task<Explanation> {
  const nearMisses: Problem[] = [];
  const beforeMatch = match
    ? candidates.slice(0, candidates.indexOf(match))
    : candidates;
  for (const candidate of nearMissesIn(beforeMatch)) {
    const problem = yield* nearMissProblem(search, candidate);
    if (problem) nearMisses.push(problem);
  }
  const causes = search.isSearchedFor(name)
    ? yield* pathCauses(search, name)
    : undefined;
  const about = { name, rules: search.rulesName };
  if (!match) {
    const excluded = candidates.some(({ verdict }) => verdict === "excluded");
    const findings = { nearMisses, path: causes, excluded };
    const miss = yield* missCauses(search, finder, name, findings);
    const nothing = { starts: false, links: [], shadowed: [] };
    return { ...about, ...nothing, candidates, ...miss };
  }

  const matches = candidates.filter((it) => it.verdict === "match")
    .map((it) => it.path);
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
    yield* cwdNote(search, name, match),
    yield* skippedCwdNote(search, name, match),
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

/** Explains one name. Several names may share a `finder`, which reads the registry only once. */
export function* explainName(
  search: Search,
  name: string,
  finder: InstallFinder = new InstallFinder(search, "explain"),
): Task<Explanation> {
  const candidates = yield* findCandidates(search, name, "all");
  const match = candidates.find(({ verdict }) => verdict === "match");
  const found = yield* explainCandidates(
    search,
    finder,
    name,
    candidates,
    match,
  );
  const problems = [
    ...yield* withWindowsSettings(search, name, match, found.problems),
  ];
  // `tool` runs a batch file that `spawn` refuses, so add what would stop the file there too.
  const refused = !found.starts &&
    problems.find((it) => isRefusedBatchFile(search, it));
  if (refused) {
    const inCmd = search.with({ rules: "cmd" });
    problems.push(...(yield* checkStart(inCmd, [refused.subject])).problems);
  }
  const noCwd = yield* missingCwdProblem(search);
  if (!noCwd) return { ...found, problems };
  // No later match starts there either.
  const { fallsBackTo: _, ...rest } = found;
  const isFirstCause = match || search.syntax.isPathLike(name) ||
    search.options.localBins;
  problems.splice(isFirstCause ? 0 : problems.length, 0, noCwd);
  return { ...rest, starts: false, problems };
}
