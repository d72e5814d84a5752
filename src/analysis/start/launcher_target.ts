/** Faults of a launcher's target that do not stop the same file elsewhere: the launcher starts it in the wrong way. */

import type { Task } from "../../core/port/task.ts";
import type { Search } from "../../core/resolver/search.ts";
import { type ExecResult, fails, STARTS } from "./exec_result.ts";
import { emptyFile, notAProgram } from "./not_a_program.ts";
import type { Target } from "./package_launcher.ts";
import { readProgram } from "./read_program.ts";

/** Matches a file for which Windows has no interpreter. It has one for `.js`, but that is not Node. */
const NEEDS_SHEBANG = /\\[^.\\]+$|\.(?:[cm]?[jt]s|sh)$/i;

/** Checks that the target is what the launcher takes it for: a script for its interpreter, or else a program. */
export function* checkKindOfTarget(
  search: Search,
  { path, isDirect }: Target,
): Task<ExecResult> {
  const lacksInterpreter = isDirect && search.syntax.platform === "windows" &&
    NEEDS_SHEBANG.test(path);
  if (isDirect && !lacksInterpreter) return STARTS;
  const { format } = yield* readProgram(search.host, path);
  if (format.kind === "empty") return fails("fatal", emptyFile(path));
  if (format.kind === "other" && format.signature.mistake !== "runtime") {
    return fails("fatal", yield* notAProgram(search, path, format.signature));
  }
  if (format.kind === (isDirect ? "script" : "binary")) {
    return fails("fatal", {
      code: "stale-launcher",
      subject: path,
      message:
        `${path} has become a ${format.kind} since its launcher was written`,
      fix: "install its package again",
    });
  }
  return !isDirect || format.kind !== "text" ? STARTS : fails("fatal", {
    code: "no-shebang",
    subject: path,
    message:
      `${path} needs a #! line, from which a launcher takes its interpreter`,
    fix:
      "add a #! line such as #!/usr/bin/env node, and then run npm rebuild or its like",
  });
}
