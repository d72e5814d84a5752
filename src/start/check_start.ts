import { inspect } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import { Search, withoutPrompts } from "../resolver/search.ts";
import type { RuleSetName } from "../rules/rule_sets.ts";
import { type ExecResult, fails, STARTS } from "./exec_result.ts";
import { execOrShell, firstThatStarts } from "./execve.ts";
import { notExecutable } from "./permission.ts";
import type { Problem } from "./problem.ts";
import { execOnWindows } from "./windows.ts";

/** Whether a file that was found can start. */
export interface StartCheck {
  /** False only if we are sure. */
  readonly starts: boolean;
  readonly problems: readonly Problem[];
  /** The later match that the launcher runs instead. */
  readonly fallsBackTo?: string;
  /** The interpreter that `env` did not find on PATH. */
  readonly missingInterpreter?: string;
}

/** Launchers that go on through PATH when `execve` says that a file is absent. bash and PowerShell stop. */
const TRIES_NEXT_MATCH: readonly RuleSetName[] = ["posix", "spawn"];
/** Launchers whose program formats we do not know. */
const UNCHECKED: readonly RuleSetName[] = ["dos", "cygwin", "vms"];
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
): Task<{ first: ExecResult; instead?: string }> {
  const { rules, rulesName } = search;
  const [path, ...later] = matches;
  const limited = withoutPrompts(search);
  if (UNCHECKED.includes(rulesName)) return { first: STARTS };
  if (!rules.syntax.hasModes) {
    return {
      first: yield* execOnWindows(limited, path, rulesName === "spawn"),
    };
  }
  if (rules.runsByName(path, search.pathExt)) return { first: STARTS };
  // Check the mode: PowerShell, and `executable: false`, match a file that lacks permission.
  if ((yield* inspect(limited.host, path))?.executable === false) {
    return { first: fails("absent", yield* notExecutable(search, path)) };
  }
  const chain = {
    search: execSearch(limited),
    inBash: rulesName === "bash",
    scripts: [],
    depth: 0,
    budget: { files: MAX_FILES },
  };
  const first = yield* execOrShell(chain, path);
  const movesOn = first.failure === "absent" &&
    TRIES_NEXT_MATCH.includes(rulesName);
  return {
    first,
    instead: movesOn ? yield* firstThatStarts(chain, later) : undefined,
  };
}

/** Checks whether the first of a name's matches can start. It reads a bounded amount, and runs nothing. */
export function* checkStart(
  search: Search,
  matches: readonly string[],
): Task<StartCheck> {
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
    missingInterpreter: first.missingInterpreter,
  };
}
