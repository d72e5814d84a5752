import {
  createSearchBeyondPath,
  runSearchBeyondPath,
} from "../../api/search_beyond_path.ts";
import { auditWithCommands } from "../../diagnose/audit.ts";
import type { Invocation } from "../invocation.ts";
import { auditText } from "../output/audit_text.ts";
import type { Output } from "../output/terminal.ts";
import { reportOptions, screenOf } from "./report_settings.ts";

/** `--doctor`, which checks PATH itself. */
export async function doctor(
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
    output.report(auditText(audit, shadowing, syntax, screen));
  }
  return audit.problems.some(({ severity }) => severity === "warning") ? 1 : 0;
}
