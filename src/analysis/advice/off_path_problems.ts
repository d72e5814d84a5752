/** A program that is installed, but not in a directory on PATH. */

import {
  type PassedOver,
  type ProgramDirectory,
  programDirectory,
} from "../installs/off_path_search.ts";
import { projectBins } from "../installs/project_levels.ts";
import { describeDistrust, type Distrust } from "../installs/trust.ts";
import type { Task } from "../../core/port/task.ts";
import { type Problem, withHints } from "../problems/problem.ts";
import { searchPlaces } from "../../core/resolver/path_cache.ts";
import { Search } from "../../core/resolver/search.ts";
import { dirname, pathKey } from "../../core/rules/syntax.ts";
import { commandLine, runByPath } from "../shells/user_shell.ts";
import type { StartCheck } from "../start/check_start.ts";
import type { Findings, Installed, InstallFinder } from "./find_installed.ts";
import { nearMissProblem } from "./near_misses.ts";
import { FROM_SCRIPT, runInProject } from "./project.ts";
import { withWayToReach } from "./reach.ts";
import { isInVirtualenv, virtualenvBins } from "../installs/virtualenvs.ts";

/** The `bin` of each PATH entry, which the entry was perhaps meant to be. */
function* belowEntries(search: Search): Task<ProgramDirectory[]> {
  const { platform, isAbsolute } = search.syntax;
  const below = platform === "windows" ? ["bin", "cmd", "Scripts"] : ["bin"];
  return (yield* searchPlaces(search)).flatMap(({ prefix, source }) =>
    source.kind === "path" && isAbsolute(source.entry)
      ? below.map((bin) => programDirectory(prefix + bin, source))
      : []
  );
}

function untrusted(search: Search, path: string, distrust: Distrust): Problem {
  return withHints(
    {
      code: "untrusted-place",
      subject: path,
      message: `${path} is not trusted, since ${describeDistrust(distrust)}`,
      fix: "install it again, where only you can write",
    },
    distrust.reason === "writable" &&
      `or, if you trust what is there: ${
        commandLine(search, ["chmod", "o-w", distrust.path])
      }`,
  );
}

/** `name` is the command that the caller asked for. An interpreter has none, since a script's text names it. */
function* passedOverProblems(
  search: Search,
  files: readonly PassedOver[],
  name?: string,
): Task<Problem[]> {
  const problems: Problem[] = [];
  for (const file of files) {
    const { path, verdict, distrust, origin } = file;
    // The caller did not ask for the registry, so a failure to read it is no cause of the miss.
    if (verdict === "registry-unreadable" || verdict === "excluded") continue;
    const problem = distrust
      ? untrusted(search, path, distrust)
      : yield* nearMissProblem(search, file);
    if (!problem) continue;
    const lacksMode = problem.code === "not-executable";
    const run = lacksMode && name && origin.source.kind === "local-bin" &&
      (yield* runInProject(search, name, path));
    const next = run
      ? `then run it with: ${run}`
      : `${origin.directory} is not on PATH either`;
    problems.push(withHints(problem, lacksMode && next));
  }
  return problems;
}

/** Whether Windows has saved a PATH with this directory since the process started, so that a restart would bring it. */
function* isNewlySaved(
  { host, syntax }: Search,
  { directory, source }: ProgramDirectory,
): Task<boolean> {
  if (host.platform !== "windows" || source.kind !== "saved-path") return false;
  const own = yield* searchPlaces(new Search({ safe: true }, host));
  const key = pathKey(syntax, directory);
  return !own.some((it) => pathKey(syntax, it.directory) === key);
}

/** The problems of a file's start. If it misses an interpreter that is installed, "install it" becomes how to reach that. A caller that has looked for the interpreter passes its findings as `known`. */
export function* startProblems(
  finder: InstallFinder,
  path: string,
  { starts, problems, missingInterpreter: name }: StartCheck,
  known?: Findings,
): Task<readonly Problem[]> {
  if (starts || name === undefined) return problems;
  const { installed, passedOver } = known ??
    (yield* finder.findInterpreter(path, name));
  if (!installed) {
    const others = yield* passedOverProblems(finder.search, passedOver);
    return [...problems, ...others];
  }
  // A missing interpreter is the last problem.
  const missing = problems.at(-1)!;
  const message = `${path} needs ${installed.path}, which is not on PATH`;
  return [
    ...problems.slice(0, -1),
    yield* withWayToReach(finder, { ...missing, message }, path, [installed]),
  ];
}

/** The problem of a program in a directory that serves one project, and so does not belong on PATH for good. */
function* projectsOwnProblem(
  { search, advisesDeveloper }: InstallFinder,
  name: string,
  program: Installed,
): Task<Problem | undefined> {
  const { path, directory, source } = program;
  const about = { code: "off-path", subject: path } as const;
  const installed = `it is installed in ${directory}`;
  if (isInVirtualenv(program)) {
    return withHints({
      ...about,
      message: `${installed}, which is on PATH only in that virtualenv`,
      fix: runByPath(search, path),
    }, "or activate the virtualenv first");
  }
  return source.kind !== "local-bin" ? undefined : withHints({
    ...about,
    message: `${installed}, which only package scripts have on PATH`,
    fix: (yield* runInProject(search, name, path)) ?? FROM_SCRIPT,
  }, advisesDeveloper && "in code, pass localBins: true");
}

/** The problems of a program that is off PATH. What keeps it from starting comes first, since no way to reach it would work. */
function* installedProblems(
  finder: InstallFinder,
  name: string,
  program: Installed,
): Task<Problem[]> {
  const { search } = finder, { path, directory, source, start } = program;
  const about = { code: "off-path", subject: path } as const;
  const installed = `it is installed in ${directory}`;
  const faults = start.starts ? [] : start.problems;
  if (yield* isNewlySaved(search, program)) {
    // The newer PATH may have its interpreter too.
    return [...start.missingInterpreter ? faults.slice(0, -1) : faults, {
      ...about,
      code: "stale-path",
      message:
        `${path} is on the PATH that Windows has saved, but this process still has an older one`,
      fix: "restart this program, and the terminal or editor that started it",
    }];
  }
  const own = !program.lostBySudo &&
    (yield* projectsOwnProblem(finder, name, program));
  if (own) {
    return start.starts
      ? [own]
      : [...yield* startProblems(finder, path, start), own];
  }
  // Reach its interpreter too, so that the fix uncovers no second fault.
  const findings = start.missingInterpreter === undefined
    ? undefined
    : yield* finder.findInterpreter(path, start.missingInterpreter);
  const interpreter = findings?.installed;
  const lacking = program.lostBySudo
    ? "but sudo has replaced PATH"
    : source.kind === "path"
    ? `but PATH has only ${dirname(search.syntax, directory)}`
    : "which is not on PATH";
  const needs = interpreter && interpreter.directory !== directory
    ? `, and it needs ${interpreter.path}`
    : "";
  const problem = yield* withWayToReach(
    finder,
    { ...about, message: `${installed}, ${lacking}${needs}` },
    path,
    interpreter ? [program, interpreter] : [program],
  );
  return start.starts || interpreter
    ? [...faults.slice(0, -1), problem]
    : [...yield* startProblems(finder, path, start, findings), problem];
}

/** Where a name that missed is installed and how to reach it, or else what `locate` would pass over. */
export function* offPathProblems(
  finder: InstallFinder,
  name: string,
): Task<{ problems: Problem[]; isInProject: boolean }> {
  const { search } = finder;
  const { installed, passedOver, stubs } = yield* finder.find(name, [
    ...yield* projectBins(search),
    ...yield* virtualenvBins(search),
    ...yield* belowEntries(search),
  ]);
  const isLocal = (it?: ProgramDirectory) => it?.source.kind === "local-bin";
  const local = passedOver.filter((it) => isLocal(it.origin));
  const problems = [
    ...yield* passedOverProblems(search, installed ? local : passedOver, name),
    ...installed ? yield* installedProblems(finder, name, installed) : stubs,
  ];
  return { problems, isInProject: isLocal(installed) || local.length > 0 };
}
