import { assignmentProblem } from "../analysis/advice/assignment.ts";
import { lookElsewhere } from "../analysis/advice/elsewhere.ts";
import { InstallFinder } from "../analysis/advice/find_installed.ts";
import { cwdProblem, preferBatchFile } from "../analysis/advice/near_misses.ts";
import { createSearchBeyondPath } from "../api/search_beyond_path.ts";
import { whichOrThrowSync } from "../api/which.ts";
import { attemptSync, ignore } from "../core/port/os_error.ts";
import { runSync, type Task } from "../core/port/task.ts";
import { type Problem, problemLine } from "../analysis/problems/problem.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import type { Search } from "../core/resolver/search.ts";
import { notFoundText, WhichError } from "../core/resolver/which_error.ts";
import { inArchiveProblem } from "../analysis/start/electron_archive.ts";

/** The cause of a miss, if the error does not have it yet. */
function* causeOf(
  search: Search,
  { command, nearMisses: [nearMiss] }: WhichError,
): Task<Problem | undefined> {
  // Electron shows a file in its archive with no x bit, which is not the cause.
  if (nearMiss) return yield* inArchiveProblem(search, nearMiss.path);
  const finder = new InstallFinder(search, "tool");
  for (const name of [command].flat()) {
    const { problems, sandbox } = yield* lookElsewhere(finder, name);
    const cause = preferBatchFile(problems)[0] ?? assignmentProblem(name) ??
      (search.isSearchedFor(name)
        ? yield* cwdProblem(search, name)
        : undefined) ??
      sandbox;
    if (cause) return cause;
  }
}

function addCause(error: WhichError, options: WhichOptions): void {
  const cause = runSync(causeOf(createSearchBeyondPath(options), error));
  if (!cause) return;
  const message = `${notFoundText(error.command)}: ${problemLine(cause)}`;
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
}

/** As `whichOrThrowSync`, but the error says where the program is instead. */
export function findTool(
  name: string | readonly string[],
  options: WhichOptions,
): string {
  try {
    return whichOrThrowSync(name, options);
  } catch (error) {
    if (error instanceof WhichError) {
      // Ignore an error of the diagnosis, which must not hide the lookup's own.
      attemptSync(() => addCause(error, options), ignore);
    }
    throw error;
  }
}
