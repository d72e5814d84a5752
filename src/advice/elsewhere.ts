import type { Task } from "../port/task.ts";
import { type Search, withoutPrompts } from "../resolver/search.ts";
import { inArchiveProblem } from "../start/electron_archive.ts";
import type { Problem } from "../start/problem.ts";
import { missingPathProblem, programOfSameName } from "./missing_path.ts";
import { offPathProblem } from "./off_path.ts";
import { sandboxProblem } from "./sandbox.ts";

/** Where a program that was not found is instead: off PATH, in an archive, at another path, or outside a sandbox. */
export function* elsewhereProblem(
  search: Search,
  name: string,
): Task<Problem | undefined> {
  const { syntax } = search;
  if (
    search.fileNames(syntax.split(name)[1]).length === 0 || name.includes("\0")
  ) return undefined;
  if (!syntax.isPathLike(name)) {
    return (yield* offPathProblem(search, name)) ??
      (yield* sandboxProblem(search, name));
  }
  const limited = withoutPrompts(search), path = syntax.resolve(name, limited);
  const inArchive = path && (yield* inArchiveProblem(limited, path));
  if (inArchive) return inArchive;
  const other = yield* programOfSameName(search, name);
  return other
    ? yield* missingPathProblem(search, name, other)
    : yield* sandboxProblem(search, name);
}
