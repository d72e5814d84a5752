import type { Task } from "../../core/port/task.ts";
import type { Problem } from "../problems/problem.ts";
import { inArchiveProblem } from "../start/electron_archive.ts";
import type { InstallFinder } from "./find_installed.ts";
import { missingPathProblem, programOfSameName } from "./missing_path.ts";
import { offPathProblems } from "./off_path_problems.ts";
import { otherSystemProblem } from "./other_system.ts";
import { declaredIn } from "./project.ts";
import { sandboxProblem } from "./sandbox.ts";
import { skippedBySafe } from "./skipped_by_safe.ts";

export interface Elsewhere {
  /** Where the program is instead: in an entry that `safe` skips, off PATH, in package.json alone, in an archive, or at another path. */
  readonly problems: readonly Problem[];
  /** Without those, the sandbox that may hide it. */
  readonly sandbox?: Problem;
  /** Without those, a file of the project that may declare it. */
  readonly unreadable?: Problem;
  /** Without those, what else may bring it. */
  readonly hint?: string;
}

function* ofName(finder: InstallFinder, name: string): Task<Elsewhere> {
  const skipped = yield* skippedBySafe(finder, name);
  const found = yield* installedOrDeclared(finder, name);
  if (!skipped) return found;
  const others = found.problems.filter((it) => it.subject !== skipped.subject);
  return { problems: [skipped, ...others] };
}

function* installedOrDeclared(
  finder: InstallFinder,
  name: string,
): Task<Elsewhere> {
  const { search } = finder;
  const { problems, isInProject } = yield* offPathProblems(finder, name);
  if (isInProject) return { problems };
  const isAbsent = problems.length === 0;
  const { problem, ...doubts } = yield* declaredIn(search, name, isAbsent);
  if (!problem) {
    const other = isAbsent && (yield* otherSystemProblem(search, name));
    return other ? { problems: [other] } : { problems, ...doubts };
  }
  // What is installed comes before what is only declared, and the project's before any other.
  const index = problem.code === "off-path" ? 0 : problems.length;
  problems.splice(index, 0, problem);
  return { problems };
}

function* ofPath(finder: InstallFinder, name: string): Task<Elsewhere> {
  const { search } = finder, path = search.syntax.resolve(name, search);
  const inArchive = path && (yield* inArchiveProblem(search, path));
  if (inArchive) return { problems: [inArchive] };
  const other = yield* programOfSameName(finder, name);
  return {
    problems: other ? [yield* missingPathProblem(search, name, other)] : [],
  };
}

/** Looks further for a program that was not found. */
export function* lookElsewhere(
  finder: InstallFinder,
  name: string,
): Task<Elsewhere> {
  const { search } = finder, { syntax } = search;
  if (
    search.fileNames(syntax.split(name)[1]).length === 0 || name.includes("\0")
  ) return { problems: [] };
  const found = syntax.isPathLike(name)
    ? yield* ofPath(finder, name)
    : yield* ofName(finder, name);
  return found.problems.length > 0
    ? found
    : { ...found, sandbox: yield* sandboxProblem(search, name) };
}
