import { inspect } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import { Search, withoutPrompts } from "../resolver/search.ts";
import type { RuleSetName } from "../rules/rule_sets.ts";
import { fails, type Outcome, STARTS } from "./exec_result.ts";
import { fallback, launch } from "./execve.ts";
import { notExecutable } from "./permission.ts";
import type { Problem } from "./problem.ts";
import { windowsOutcome } from "./windows.ts";

/** Whether a file that was found can start. */
export interface Start {
  /** False only if we are sure. */
  readonly starts: boolean;
  readonly problems: readonly Problem[];
  /** The later match that the launcher runs instead. */
  readonly fallsBackTo?: string;
  /** The interpreter that `env` did not find on PATH. */
  readonly wants?: string;
}

/** These go on through PATH when `execve` says that a file is absent. bash and PowerShell stop. */
const MOVES_ON: readonly RuleSetName[] = ["posix", "spawn"];
/** These run other formats than the machine that the host describes. */
const UNJUDGED: readonly RuleSetName[] = ["dos", "cygwin", "vms"];
const MAX_FILES = 64;

/** A search as `env` makes it, with none of the caller's preferences. */
function execSearch(
  { options: { env, cwd, localBins, path }, host }: Search,
): Search {
  return new Search({ rules: "posix", env, cwd, localBins, path }, host);
}

function* tryMatches(
  search: Search,
  matches: readonly string[],
): Task<{ first: Outcome; instead?: string }> {
  const { rules, rulesName } = search;
  const [path, ...later] = matches;
  const quiet = withoutPrompts(search);
  if (UNJUDGED.includes(rulesName)) return { first: STARTS };
  if (!rules.syntax.hasModes) {
    return { first: yield* windowsOutcome(quiet, path, rulesName === "spawn") };
  }
  if (rules.runsByName(path, search.pathExt)) return { first: STARTS };
  // PowerShell, and `executable: false`, pick a file without asking.
  if ((yield* inspect(quiet.host, path))?.executable === false) {
    return { first: fails("absent", yield* notExecutable(search, path)) };
  }
  const trail = {
    search: execSearch(quiet),
    inBash: rulesName === "bash",
    scripts: [],
    depth: 0,
    budget: { files: MAX_FILES },
  };
  const first = yield* launch(trail, path);
  const movesOn = first.failure === "absent" && MOVES_ON.includes(rulesName);
  return {
    first,
    instead: movesOn ? yield* fallback(trail, later) : undefined,
  };
}

/** Judges the first of a name's matches. It reads a bounded amount, and runs nothing. */
export function* startOf(
  search: Search,
  matches: readonly string[],
): Task<Start> {
  const { first, instead } = yield* tryMatches(search, matches);
  const [path] = matches;
  return {
    starts: first.failure === undefined,
    problems: first.problems.map((it) =>
      it.subject === path ? it : {
        ...it,
        message: `the interpreter of ${path} is at fault: ${it.message}`,
      }
    ),
    fallsBackTo: instead,
    wants: first.wants,
  };
}
