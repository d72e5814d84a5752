/** Whether an explained command counts as a success: for `--explain`, and for the stricter `--check`. */

import { stubProblem } from "../../analysis/installs/stubs/mod.ts";
import type { ProblemCode } from "../../analysis/problems/problem.ts";
import { checkStart } from "../../analysis/start/check_start.ts";
import { runSync } from "../../core/port/task.ts";
import type { Search } from "../../core/resolver/search.ts";
import type { ShellExplanation } from "../shell/shell_meaning.ts";

function has({ problems }: ShellExplanation, code: ProblemCode): boolean {
  return problems.some((it) => it.code === code);
}

/** Whether the match is in the implicit cwd, and hides a program on PATH. A relative entry is no fault, because someone wrote it. */
function hidesFromCwd(found: ShellExplanation): boolean {
  const { source } = found.candidates.find((it) => it.verdict === "match")!;
  const isImplicit = source.kind === "path"
    ? !source.entry
    : source.kind === "cwd";
  return isImplicit && has(found, "cwd-hides-path");
}

export function willStart(found: ShellExplanation): boolean {
  return found.shell ? !has(found, "broken-alias") : found.starts;
}

/** Whether the program that the name stands for will run. A stub starts, but is not that program. */
export function willRun(search: Search, found: ShellExplanation): boolean {
  if (found.shell || !found.starts) return willStart(found);
  const path = found.path!;
  return !hidesFromCwd(found) && !runSync(stubProblem(search, path)) &&
    !runSync(checkStart(search, [path])).stubInterpreter;
}
