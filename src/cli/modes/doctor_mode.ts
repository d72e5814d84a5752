/** `--doctor NAME...` checks those commands, and `--doctor` alone checks PATH. */

import { stubProblem } from "../../analysis/installs/stubs/mod.ts";
import { checkStart } from "../../analysis/start/check_start.ts";
import {
  createSearchBeyondPath,
  runSearchBeyondPath,
} from "../../api/search_beyond_path.ts";
import { auditWithCommands } from "../../diagnose/audit.ts";
import { runSync } from "../../core/port/task.ts";
import type { Search } from "../../core/resolver/search.ts";
import { auditsPath } from "../arguments.ts";
import type { Invocation } from "../invocation.ts";
import { auditText } from "../output/audit_text.ts";
import { checklistText } from "../output/explanation_text.ts";
import type { Output } from "../output/terminal.ts";
import type { Definitions } from "../shell/definitions.ts";
import type { ShellExplanation } from "../shell/shell_meaning.ts";
import { reportOptions, screenOf } from "./report_settings.ts";
import { explainEach } from "./explain_mode.ts";

/** Whether a command passes `--doctor`. A stub does not: it starts, but the program that it stands for is missing. */
function willRun(search: Search, found: ShellExplanation): boolean {
  if (found.shell) return true;
  if (!found.starts) return false;
  const path = found.path!;
  return !runSync(stubProblem(search, path)) &&
    !runSync(checkStart(search, [path])).stubInterpreter;
}

async function checkCommands(
  invocation: Invocation,
  output: Output,
  definitions: Definitions,
): Promise<number> {
  const { search, found } = await explainEach(invocation, output, definitions);
  const failing = found.filter((it) => !willRun(search, it));
  if (!invocation.flags.has("json")) {
    output.write(checklistText(found, failing, screenOf(invocation, output)));
  }
  return failing.length > 0 ? 1 : 0;
}

async function checkPath(
  invocation: Invocation,
  output: Output,
): Promise<number> {
  const options = reportOptions(invocation, output);
  const { audit, shadowing } = await runSearchBeyondPath(
    options,
    auditWithCommands,
  );
  if (invocation.flags.has("json")) output.json(audit);
  else {
    const { syntax } = createSearchBeyondPath(options);
    const screen = screenOf(invocation, output);
    output.write(auditText(audit, shadowing, syntax, screen));
  }
  return audit.problems.some(({ severity }) => severity === "warning") ? 1 : 0;
}

export function doctor(
  invocation: Invocation,
  output: Output,
  definitions: Definitions,
): Promise<number> {
  return auditsPath(invocation)
    ? checkPath(invocation, output)
    : checkCommands(invocation, output, definitions);
}
