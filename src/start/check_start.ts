import { inspect } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import { Search, withoutPrompts } from "../resolver/search.ts";
import type { RuleSetName } from "../rules/rule_sets.ts";
import { inArchiveProblem } from "./electron_archive.ts";
import { type ExecResult, fails, STARTS } from "./exec_result.ts";
import { execOrShell, firstThatStarts } from "./execve.ts";
import { notExecutable } from "./permission.ts";
import { execOnWindows } from "./windows.ts";

/** Whether a file that was found can start. */
export interface StartCheck extends Omit<ExecResult, "failure"> {
  /** False only if we are sure. */
  readonly starts: boolean;
  /** The later match that the launcher runs instead. */
  readonly fallsBackTo?: string;
}

/** Launchers whose program formats we do not know. */
const UNCHECKED: readonly RuleSetName[] = ["dos", "cygwin", "vms"];
const MAX_FILES = 64;

/** A search as `env` makes it, with none of the caller's preferences. */
function execSearch(
  { options: { env, cwd, localBins, path }, host }: Search,
): Search {
  return new Search({ rules: "posix", env, cwd, localBins, path }, host);
}

function* execFirst(
  search: Search,
  [path, ...later]: readonly string[],
  name: string,
): Task<ExecResult & { fallsBackTo?: string }> {
  const { rules, rulesName } = search;
  const limited = withoutPrompts(search);
  if (UNCHECKED.includes(rulesName)) return STARTS;
  const inArchive = yield* inArchiveProblem(limited, path);
  if (inArchive) return fails("fatal", inArchive);
  if (rules.syntax.platform === "windows") {
    return yield* execOnWindows(limited, path, name);
  }
  if (rules.runsByName(path, search.pathExt)) return STARTS;
  // Check the mode: PowerShell, and `executable: false`, match a file that lacks permission.
  if ((yield* inspect(limited.host, path))?.executable === false) {
    return fails("absent", yield* notExecutable(limited, path));
  }
  const chain = {
    search: execSearch(limited),
    inBash: rulesName === "bash",
    hasShellFallback: !rules.noShellFallback,
    scripts: [],
    depth: 0,
    budget: { files: MAX_FILES },
  };
  const result = yield* execOrShell(chain, path);
  return result.failure === "absent" && rules.triesNextMatch
    ? { ...result, fallsBackTo: yield* firstThatStarts(chain, later) }
    : result;
}

/** Checks whether the first of a name's matches can start, when asked for as `name`. It reads a bounded amount, and runs nothing. */
export function* checkStart(
  search: Search,
  matches: readonly string[],
  name: string = matches[0],
): Task<StartCheck> {
  const { failure, ...result } = yield* execFirst(search, matches, name);
  const [path] = matches;
  const blame = `the interpreter of ${path} is at fault`;
  const problems = result.problems.map((it) =>
    it.subject === path ? it : { ...it, message: `${blame}: ${it.message}` }
  );
  return { ...result, starts: failure === undefined, problems };
}
