/** Why `locate` found nothing, in words that an app can show to its own user. */

import { InstallFinder } from "../analysis/advice/find_installed.ts";
import { startProblems } from "../analysis/advice/off_path_problems.ts";
import { type MissReport, reportMiss } from "../analysis/miss/miss_error.ts";
import type { Task } from "../core/port/task.ts";
import { quotedNames } from "../core/resolver/which_error.ts";
import { printable } from "../core/text/printable.ts";
import type { Selection } from "./selection.ts";

/** A file that was found and not taken is the cause, wherever it is. Advice on PATH would not help it. */
function* reportCause(
  { programs: { search, offPath }, firstRejected }: Selection,
  command: string | readonly string[],
): Task<MissReport> {
  const finder = new InstallFinder(search, "locate", offPath);
  if (!firstRejected) return yield* reportMiss(search, finder, command);
  const { path, failure } = firstRejected, names = quotedNames(command);
  const [cause] = failure ? yield* startProblems(finder, path, failure) : [];
  return {
    message: cause
      ? `Command cannot start: ${names}: ${finder.lineFor(cause)}`
      : `Command not accepted: ${names}: ${
        printable(path)
      } does not meet this program's requirements; fix: install one that does`,
  };
}

/** Why a selection is empty. It neither asks the login shell nor calls `accept` again. */
export function* reportEmpty(
  selection: Selection,
  command: string | readonly string[],
): Task<MissReport> {
  const report = yield* reportCause(selection, command);
  const { shellFailure } = selection.programs;
  return shellFailure
    ? { ...report, message: `${report.message}; note: ${shellFailure}` }
    : report;
}
