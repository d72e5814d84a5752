import type { WhichOptions } from "../../core/resolver/which_options.ts";
import { type Invocation, isQuiet } from "../invocation.ts";
import type { Screen } from "../output/problem_text.ts";
import type { Output } from "../output/terminal.ts";
import { warnOfSlowCalls } from "./slow_calls.ts";

/** The options of a report. It reads every PATH entry, so it warns of one that does not answer. */
export function reportOptions(
  invocation: Invocation,
  output: Output,
): WhichOptions {
  const { options } = invocation;
  return isQuiet(invocation) ? options : warnOfSlowCalls(options, output.warn);
}

export function screenOf({ flags }: Invocation, output: Output): Screen {
  const width = output.isTerminal()
    ? globalThis.process.stdout.columns || 80
    : Infinity;
  return { paint: output.paint, width, verbose: flags.has("verbose") };
}
