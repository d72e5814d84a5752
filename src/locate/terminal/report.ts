import { END, IS_FUNCTION } from "../../analysis/shells/report_commands.ts";
import type { Reporter } from "../../analysis/shells/shell.ts";

/** What a shell told us. */
export interface Report {
  readonly env: Record<string, string>;
  /** Each alias's value as shell code, by name. */
  readonly aliases: ReadonlyMap<string, string>;
  /** The wanted names that are functions. */
  readonly functions: readonly string[];
}

/**
 * Reads what a shell wrote. `undefined` if it was cut off before the last variable.
 * Bytes that are not UTF-8 arrive as U+FFFD, and macOS hides `DYLD_…` variables from `env`.
 */
export function parseReport(
  text: string,
  reporter: Reporter,
  aliasNames: readonly string[],
): Report | undefined {
  const records = text.split("\0").slice(0, -1);
  const end = records.indexOf(`${END}=`);
  if (end < 0) return undefined;
  const variables = records.slice(0, end).flatMap((record) => {
    const cut = record.indexOf("=");
    return cut > 0 ? [[record.slice(0, cut), record.slice(cut + 1)]] : [];
  });
  // Take each name from its position, never from the text, in which an alias of several lines can say anything.
  const aliases = new Map<string, string>(), functions: string[] = [];
  for (const [index, name] of aliasNames.entries()) {
    const printed = records[end + 1 + index];
    const value = printed && reporter.aliases?.valueIn(printed, name);
    if (printed === IS_FUNCTION) functions.push(name);
    else if (value) aliases.set(name, value);
  }
  return { env: Object.fromEntries(variables), aliases, functions };
}
