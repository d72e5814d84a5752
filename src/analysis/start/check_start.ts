/**
 * Whether a file can start. A false alarm is worse than silence, so these count as starting:
 * - a file that cannot be read, and a 32-bit program on its 64-bit CPU;
 * - a script that a shell reads in its interpreter's place, unless that is a well-known one of another language;
 * - a carriage return after an option, unless the interpreter is known to refuse it. Perl does not.
 */

import { stubProblem } from "../installs/stubs/mod.ts";
import { inspect } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import {
  childSearch,
  type Search,
  withoutPrompts,
} from "../../core/resolver/search.ts";
import type { RuleSetName } from "../../core/rules/rule_sets.ts";
import { inArchiveProblem } from "./electron_archive.ts";
import { type ExecResult, fails, STARTS } from "./kernel/exec_result.ts";
import { execOrShell, firstThatStarts } from "./kernel/execve.ts";
import { execOnWindows } from "./kernel/exec_on_windows.ts";
import { notExecutable } from "./kernel/permission.ts";
import { interpreterOf, launcherLacks } from "./launchers/interpreter.ts";
import { readLauncher } from "./launchers/launcher.ts";
import { withOwner } from "./launchers/package_file.ts";
import {
  checkKindOfTarget,
  type Target,
  targetOf,
  unreachedProblem,
} from "./launchers/target.ts";

/** Whether a file that was found can start. */
export interface StartCheck extends Omit<ExecResult, "failure"> {
  /** False only if we are sure. */
  readonly starts: boolean;
  /** The later match that the launcher runs instead. */
  readonly fallsBackTo?: string;
  /** The interpreter that it gets, as the script names it, if that is only a stub. */
  readonly stubInterpreter?: string;
}

/** Launchers whose program formats we do not know. */
const UNCHECKED: readonly RuleSetName[] = ["dos", "cygwin", "vms"];
const MAX_FILES = 64;

function* execFirst(
  search: Search,
  [path, ...later]: readonly string[],
  name: string,
): Task<ExecResult & { fallsBackTo?: string }> {
  const { rules, rulesName } = search;
  if (UNCHECKED.includes(rulesName)) return STARTS;
  const inArchive = yield* inArchiveProblem(search, path);
  if (inArchive) return fails("fatal", inArchive);
  if (rules.syntax.platform === "windows") {
    return yield* execOnWindows(search, path, name);
  }
  if (rules.runsByName(path, search.pathExt)) return STARTS;
  // Check the mode: PowerShell, and `executable: false`, match a file that lacks permission.
  if ((yield* inspect(search.host, path))?.executable === false) {
    return fails("absent", yield* notExecutable(search, path));
  }
  const chain = {
    search: childSearch(search, { rules: "posix" }),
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

/** How a check came to a file. */
interface Route {
  /** The command that the caller named, with no directory or extension. */
  readonly asked: string;
  /** The launchers on the way. */
  readonly launchers: readonly string[];
}

/** Checks the file that a package's launcher starts, as any other file is checked. */
function* checkTarget(
  search: Search,
  launcher: string,
  target: Target,
  { asked, launchers }: Route,
): Task<StartCheck> {
  const { path, isDirect } = target;
  const kind = yield* checkKindOfTarget(search, target);
  const route = { asked, launchers: [...launchers, launcher] };
  const check = kind.failure
    ? { ...yield* withOwner(search, path, asked, kind), starts: false }
    : isDirect && !route.launchers.includes(path)
    ? yield* checkFile(search, [path], path, route)
    : { starts: true, problems: [] };
  // The launcher is a shell, so a script that it starts needs no #! line.
  const problems = check.problems
    .filter(({ code }) => !check.starts || code !== "no-shebang")
    .map((it) => ({
      ...it,
      message: `${launcher} is a launcher, and ${it.message}`,
    }));
  return { ...check, problems };
}

/** Follows a file that the system starts to the program and the interpreter that it goes on to run. */
function* checkLauncher(
  given: Search,
  path: string,
  route: Route,
): Task<StartCheck> {
  const search = childSearch(given);
  const starts = { starts: true, problems: [] };
  const launcher = yield* readLauncher(search, path);
  if (!launcher) return starts;
  const target = yield* targetOf(search, launcher);
  if (target) {
    const broken = unreachedProblem(launcher, target);
    if (broken) return { starts: false, problems: [broken] };
    const check = yield* checkTarget(search, path, target, route);
    if (target.isDirect || !check.starts) return check;
  }
  const { name, need, path: found } =
    (yield* interpreterOf(search, launcher)) ?? {};
  if (name === undefined) return starts;
  if (found) {
    const stub = yield* stubProblem(search, found);
    if (!stub) return starts;
    const problem = { ...stub, message: `the interpreter ${stub.message}` };
    return { starts: true, problems: [problem], stubInterpreter: name };
  }
  const missingInterpreter = search.syntax.isPathLike(name) ? undefined : name;
  return need !== "required" ? { ...starts, missingInterpreter } : {
    starts: false,
    problems: [yield* launcherLacks(search, launcher, name)],
    missingInterpreter,
  };
}

function* checkFile(
  search: Search,
  matches: readonly string[],
  name: string,
  route: Route,
): Task<StartCheck> {
  const [path] = matches;
  const executed = yield* execFirst(search, matches, name);
  const { failure, ...result } = yield* withOwner(
    search,
    path,
    route.asked,
    executed,
  );
  const blame = `the interpreter of ${path} is at fault`;
  const problems = result.problems.map((it) =>
    it.subject === path ? it : { ...it, message: `${blame}: ${it.message}` }
  );
  if (failure) return { ...result, starts: false, problems };
  const next = yield* checkLauncher(search, path, route);
  return { ...next, problems: [...problems, ...next.problems] };
}

/** Checks whether the first of a name's matches can start, when asked for as `name`. It reads a bounded amount, and runs nothing. */
export function checkStart(
  search: Search,
  matches: readonly string[],
  name: string = matches[0],
): Task<StartCheck> {
  const asked = search.syntax.split(name)[1].replace(/\.(?:cmd|exe|ps1)$/i, "");
  const route = { asked, launchers: [] };
  return checkFile(withoutPrompts(search), matches, name, route);
}
