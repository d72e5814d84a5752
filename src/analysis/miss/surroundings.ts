/** The faults around a lookup that matter whether or not it finds a file: Windows' variables, and the directory to start in. */

import type { Task } from "../../core/port/task.ts";
import type { Candidate } from "../../core/resolver/lookup.ts";
import type { Search } from "../../core/resolver/search.ts";
import { isBatchFile } from "../../core/rules/path_ext.ts";
import { withWindowsSettings } from "../path/windows_settings.ts";
import type { Problem } from "../problems/problem.ts";
import { checkStart } from "../start/check_start.ts";
import { missingCwdProblem } from "../start/missing_cwd.ts";

function isRefusedBatchFile(
  { rulesName }: Search,
  { code, subject }: Problem,
): boolean {
  return rulesName === "spawn" && isBatchFile(subject) &&
    (code === "wrong-extension" || code === "needs-shell");
}

/** Adds those faults to a lookup's own problems. On a miss, `hit` is absent. */
export function* withSurroundings(
  search: Search,
  name: string,
  own: readonly Problem[],
  hit?: { readonly match: Candidate; readonly starts: boolean },
): Task<Problem[]> {
  const problems = [
    ...yield* withWindowsSettings(search, name, hit?.match, own),
  ];
  // `tool` runs a batch file that `spawn` refuses, so add what would stop the file there too.
  const refused = !hit?.starts &&
    problems.find((it) => isRefusedBatchFile(search, it));
  if (refused) {
    const inCmd = search.with({ rules: "cmd" });
    problems.push(...(yield* checkStart(inCmd, [refused.subject])).problems);
  }
  const noCwd = yield* missingCwdProblem(search);
  if (!noCwd) return problems;
  const isFirstCause = hit || search.syntax.isPathLike(name) ||
    search.options.localBins;
  return isFirstCause ? [noCwd, ...problems] : [...problems, noCwd];
}
