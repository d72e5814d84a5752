import { InstallFinder } from "../analysis/advice/find_installed.ts";
import {
  nearMissProblems,
  preferBatchFile,
} from "../analysis/advice/near_misses.ts";
import { startProblems } from "../analysis/advice/off_path_problems.ts";
import { explainMisses } from "../analysis/miss/alternatives.ts";
import { explainMiss, type Miss } from "../analysis/miss/miss.ts";
import { pathCauses } from "../analysis/miss/path_causes.ts";
import { withSurroundings } from "../analysis/miss/surroundings.ts";
import { type Problem, withHints } from "../analysis/problems/problem.ts";
import { checkStart } from "../analysis/start/check_start.ts";
import { linkChain } from "../analysis/start/kernel/link_chain.ts";
import type { Task } from "../core/port/task.ts";
import { findCandidates, findFirstMatch } from "../core/resolver/find.ts";
import type { Candidate } from "../core/resolver/lookup.ts";
import type { Search } from "../core/resolver/search.ts";
import type { RuleSetName } from "../core/rules/rule_sets.ts";
import { cwdNote, skippedCwdNote, windowsScriptNote } from "./launch_notes.ts";
import { shimOrStubNote } from "./shims.ts";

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

function ofMiss({ rulesName }: Search, { name, ...miss }: Miss): Explanation {
  const nothing = { starts: false, links: [], shadowed: [] };
  return { name, rules: rulesName, ...nothing, ...miss };
}

/** `match` is the first match among the candidates. */
function* explainMatch(
  search: Search,
  finder: InstallFinder,
  name: string,
  candidates: readonly Candidate[],
  match: Candidate,
  withNotes: boolean,
): Task<Explanation> {
  const beforeMatch = candidates.slice(0, candidates.indexOf(match));
  const nearMisses = yield* nearMissProblems(search, beforeMatch);
  const causes = yield* pathCauses(search, name);
  const matches = candidates.filter((it) => it.verdict === "match")
    .map((it) => it.path);
  const [path, ...shadowed] = matches;
  const start = yield* checkStart(search, matches, name);
  const { starts, fallsBackTo } = start, runs = starts ? path : fallsBackTo;
  const ownProblems = yield* startProblems(finder, path, start);
  const links = (yield* linkChain(finder.search, path)).targets;
  const found = [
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
    withNotes ? yield* shimOrStubNote(search, name, path, links) : undefined,
    yield* cwdNote(search, name, match),
    withNotes ? yield* skippedCwdNote(search, name, match) : undefined,
    withNotes && starts
      ? yield* windowsScriptNote(search, name, path)
      : undefined,
  ].filter((problem) => problem !== undefined);
  const hit = { match, starts };
  const problems = yield* withSurroundings(search, name, found, hit);
  // Nothing starts in a missing directory, not even a later match.
  const hasCwd = !problems.some(({ code }) => code === "missing-cwd");
  return {
    name,
    rules: search.rulesName,
    path,
    starts: starts && hasCwd,
    ...fallsBackTo !== undefined && hasCwd && { fallsBackTo },
    links,
    shadowed,
    candidates,
    problems,
    suggestions: [],
  };
}

/** Explains one name. Several names may share a `finder`, which reads the registry only once. A caller that will not show the notes on a match can save their cost. */
export function* explainName(
  search: Search,
  name: string,
  finder: InstallFinder,
  withNotes = true,
): Task<Explanation> {
  const candidates = yield* findCandidates(search, name, "all");
  const match = candidates.find(({ verdict }) => verdict === "match");
  return match
    ? yield* explainMatch(search, finder, name, candidates, match, withNotes)
    : ofMiss(search, yield* explainMiss(search, finder, name, candidates));
}

/** Explains the name that `which` picks, or else why none is found. */
export function* explainAlternatives(
  search: Search,
  names: readonly string[],
): Task<Explanation> {
  const finder = new InstallFinder(search, "explain");
  const name = names.length === 1
    ? names[0]
    : (yield* findFirstMatch(search, names))?.name;
  return name === undefined
    ? ofMiss(search, yield* explainMisses(search, finder, names))
    : yield* explainName(search, name, finder);
}
