/** The faults of a file that a package manager wrote. An edit would not last there, and often the cause is another. */

import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";
import { readText } from "../../../hosts/read_text.ts";
import { allowScriptFix, packageOf } from "../../installs/installed_package.ts";
import {
  type Problem,
  type ProblemCode,
  withHints,
} from "../../problems/problem.ts";
import type { ExecResult } from "../kernel/exec_result.ts";
import { lostLinkProblem } from "./lost_link.ts";
import { readProgram } from "../kernel/read_program.ts";

/** The problems whose fix is to edit the file. */
const NEEDS_EDIT: readonly ProblemCode[] = [
  "no-shebang",
  "shebang-crlf",
  "shebang-bom",
  "shebang-arguments",
];

/** The problems that a file has if it is only text, or empty. */
const NO_PROGRAM: readonly ProblemCode[] = [
  "no-shebang",
  "not-a-program",
  "needs-shell",
  "empty-file",
];

/** Whether a text only stands in for a program: it has no code, is prose, or ends by failing. */
function doesNothing(text: string): boolean {
  const code = text.replace(/^[ \t]*#.*/gm, "").trim();
  return /^$|^.*(?:placeholder|left blank)|[\n;] *exit [1-9]\d*$/i.test(code);
}

/** Matches a script that passes its arguments on. pnpm 12's placeholder does, and works where a shell reads it. */
const HANDS_OVER = /\$\{?[@*1]/;
const SPEAKS_OF_INSTALL = /^(?:#|echo ).*install/im;

/** The result for a file that its package's install script should have replaced with the program. */
function* asPlaceholder(
  search: Search,
  path: string,
  asked: string,
  { failure }: ExecResult,
): Task<ExecResult | undefined> {
  const owner = yield* packageOf(search, path);
  if (!owner?.hasInstallScript) return undefined;
  const { kind } = (yield* readProgram(search.host, path)).format;
  if (kind !== "text" && kind !== "empty") return undefined;
  const text = (yield* readText(search.host, path)) ?? "";
  const handsOver = HANDS_OVER.test(text);
  const isDead = !handsOver &&
    (/\.exe$/i.test(owner.path) || doesNothing(text));
  if (!isDead && !(handsOver && SPEAKS_OF_INSTALL.test(text))) return undefined;
  const problem = withHints(
    {
      code: "install-script-skipped",
      subject: path,
      message:
        `${owner.path} is only a placeholder, since the install script of the package ${owner.name} did not run`,
      fix: yield* allowScriptFix(search, owner, asked),
    },
    "that runs the package's own code, so do it only if you trust the package",
  );
  return { failure: isDead ? "fatal" : failure, problems: [problem] };
}

function* leftToAuthors(search: Search, problem: Problem): Task<Problem> {
  const owner = NEEDS_EDIT.includes(problem.code) &&
    (yield* packageOf(search, problem.subject));
  return !owner ? problem : withHints({
    ...problem,
    fix: `update its package, or ask its authors to ${
      problem.code === "no-shebang" ? "add a" : "correct its"
    } #! line`,
  }, `an edit lasts only until the next install: ${problem.fix}`);
}

/** The result for a file, with the cause and the fix that apply if a package manager wrote it. `asked` is the command that led to it. */
export function* withOwner<T extends ExecResult>(
  search: Search,
  path: string,
  asked: string,
  result: T,
): Task<T | ExecResult> {
  const isNoProgram = result.problems.some((it) =>
    NO_PROGRAM.includes(it.code)
  );
  if (isNoProgram) {
    const lost = yield* lostLinkProblem(search, path);
    if (lost) return { failure: "fatal", problems: [lost] };
    const placeholder = yield* asPlaceholder(search, path, asked, result);
    if (placeholder) return placeholder;
  }
  const problems: Problem[] = [];
  for (const problem of result.problems) {
    problems.push(yield* leftToAuthors(search, problem));
  }
  return { ...result, problems };
}
