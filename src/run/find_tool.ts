import { assignmentProblem } from "../analysis/advice/assignment.ts";
import { directoryProblem } from "../analysis/advice/directory_name.ts";
import { lookElsewhere } from "../analysis/advice/elsewhere.ts";
import { InstallFinder } from "../analysis/advice/find_installed.ts";
import {
  cwdProblem,
  hiddenCause,
  preferBatchFile,
} from "../analysis/advice/near_misses.ts";
import { createSearchBeyondPath } from "../api/search_beyond_path.ts";
import { whichOrThrowSync } from "../api/which.ts";
import { attemptSync, ignore } from "../core/port/os_error.ts";
import { runSync, type Task } from "../core/port/task.ts";
import { type Problem, problemLine } from "../analysis/problems/problem.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import { type Search, withoutPrompts } from "../core/resolver/search.ts";
import { skippedInRelativeEntry } from "../core/resolver/skipped.ts";
import { printable } from "../core/text/printable.ts";
import {
  notFoundText,
  quotedNames,
  WhichError,
} from "../core/resolver/which_error.ts";

/** The cause of a miss, if the error does not have it yet. */
function* causeOf(
  search: Search,
  { command, nearMisses: [nearMiss] }: WhichError,
): Task<Problem | undefined> {
  const names = [command].flat();
  const directory = yield* directoryProblem(search, names[0] ?? "");
  if (directory && (!nearMiss || nearMiss.verdict === "directory")) {
    return directory;
  }
  if (nearMiss) return yield* hiddenCause(search, nearMiss);
  const finder = new InstallFinder(search, "tool");
  for (const name of names) {
    const { problems, sandbox, unreadable } = yield* lookElsewhere(
      finder,
      name,
    );
    const cause = preferBatchFile(problems)[0] ?? assignmentProblem(name) ??
      (search.isSearchedFor(name)
        ? yield* cwdProblem(search, name)
        : undefined) ??
      unreadable ?? sandbox;
    if (cause) return cause;
  }
}

function setMessage(error: WhichError, message: string): WhichError {
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
  return error;
}

function addCause(error: WhichError, options: WhichOptions): void {
  const cause = runSync(causeOf(createSearchBeyondPath(options), error));
  if (!cause) return;
  setMessage(error, `${notFoundText(error.command)}: ${problemLine(cause)}`);
}

/** As `whichOrThrowSync`, but the error says where the program is instead. */
function findOrExplain(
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

/**
 * The file that `tool` runs. Unless the caller has chosen with `safe`, a first match in a relative
 * PATH entry is an error: a terminal runs that file, but any project could have put it there.
 */
export function findTool(
  name: string | readonly string[],
  given: WhichOptions,
): string {
  const options = { safe: true, ...given };
  const path = findOrExplain(name, options);
  if (given.safe !== undefined) return path;
  const search = withoutPrompts(createSearchBeyondPath(options));
  const first = runSync(skippedInRelativeEntry(search, [name].flat()));
  if (first?.source.kind !== "path") return path;
  throw setMessage(
    new WhichError(name, [{ ...first, verdict: "skipped" }]),
    printable(
      `Command is ambiguous: ${
        quotedNames(name)
      }. The relative PATH entry ${first.source.entry} leads to ${first.path}, which hides ${path}. ` +
        "Give the path of the one that you want, or pass safe: false for the first, or safe: true for the second.",
    ),
  );
}
