import type { Invocation } from "../invocation.ts";
import { checklistText } from "../output/explanation_text.ts";
import type { Output } from "../output/terminal.ts";
import type { Definitions } from "../shell/definitions.ts";
import { explainEach } from "./explain_mode.ts";
import { screenOf } from "./report_settings.ts";
import { willRun } from "./will_run.ts";

/** `--check NAME...`, the gate that fails unless every command will run. */
export async function check(
  invocation: Invocation,
  output: Output,
  definitions: Definitions,
): Promise<number> {
  const { search, found } = await explainEach(invocation, output, definitions);
  const failing = found.filter((it) => !willRun(search, it));
  if (!invocation.flags.has("json")) {
    output.report(checklistText(found, failing, screenOf(invocation, output)));
  }
  return failing.length > 0 ? 1 : 0;
}
