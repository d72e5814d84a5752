import { withInterpreterOffPath } from "../advice/off_path.ts";
import type { Task } from "../port/task.ts";
import { findCandidates } from "../resolver/find.ts";
import type { Candidate } from "../resolver/lookup.ts";
import { type Search, withoutPrompts } from "../resolver/search.ts";
import { nearMissesIn } from "../resolver/which_error.ts";
import type { RuleSetName } from "../rules/rule_sets.ts";
import { checkStart, type StartCheck } from "../start/check_start.ts";
import { interpreterOf } from "../start/launcher.ts";
import { linkChain } from "../start/link_chain.ts";
import type { Problem } from "../start/problem.ts";
import { launcherLacks } from "../start/script_problems.ts";
import { cwdNote, windowsScriptNote } from "./launch_notes.ts";
import { missCauses } from "./miss.ts";
import { nearMissProblem, preferBatchFile } from "./near_misses.ts";
import { pathCauses } from "./path_causes.ts";
import { shimOrStubNote, stubNote } from "./shims.ts";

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

/** Whether the first match starts. It also follows a launcher to its interpreter, and looks for a missing one off PATH. */
function* explainStart(
  search: Search,
  matches: readonly string[],
  name: string,
): Task<StartCheck> {
  const limited = withoutPrompts(search), [path] = matches;
  let start = yield* checkStart(search, matches, name);
  const interpreter = start.starts
    ? yield* interpreterOf(limited, path)
    : undefined;
  if (interpreter?.path) {
    const note = yield* stubNote(limited, interpreter.path);
    const message = `the interpreter ${note?.message}`;
    return note
      ? { ...start, problems: [...start.problems, { ...note, message }] }
      : start;
  }
  if (interpreter && !interpreter.optional) {
    const problems = [...start.problems, launcherLacks(path, interpreter.name)];
    start = { starts: false, problems, missingInterpreter: interpreter.name };
  }
  const { problems, missingInterpreter } = start;
  if (missingInterpreter === undefined) return start;
  const last = yield* withInterpreterOffPath(
    search,
    problems.at(-1)!,
    missingInterpreter,
  );
  return { ...start, problems: [...problems.slice(0, -1), last] };
}

export function* explainName(search: Search, name: string): Task<Explanation> {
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
  const searched = !search.syntax.isPathLike(name) &&
    search.fileNames(name).length > 0;
  const causes = searched ? yield* pathCauses(search, name) : undefined;
  const about = { name, rules: search.rulesName };
  if (matches.length === 0) {
    const excluded = candidates.some(({ verdict }) => verdict === "excluded");
    const findings = { nearMisses, path: causes, excluded };
    const miss = yield* missCauses(search, name, findings);
    const nothing = { starts: false, links: [], shadowed: [] };
    return { ...about, ...nothing, candidates, ...miss };
  }

  const [path, ...shadowed] = matches;
  const start = yield* explainStart(search, matches, name);
  const { starts, fallsBackTo } = start;
  const limited = withoutPrompts(search);
  const links = (yield* linkChain(limited, path)).targets;
  const problems = [
    ...preferBatchFile(nearMisses),
    ...causes?.certain ?? [],
    // Keep an entry that we cannot decode: the shell may find another file there.
    ...causes?.possible.filter(({ code }) => code === "undecodable-entry") ??
      [],
    ...start.problems,
    yield* shimOrStubNote(limited, path, links),
    yield* cwdNote(limited, name, candidates[firstMatch]),
    starts ? yield* windowsScriptNote(limited, name, path) : undefined,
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
