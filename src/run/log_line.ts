import { printable } from "../text/printable.ts";
import { shellWord } from "../text/shell_word.ts";

/** Text on one line, with none of the `##[…]` and `##vso[…]` that CI systems obey anywhere in it. */
export function inert(text: string): string {
  return printable(text).replace(/#(?=#(?:vso)?\[)/gi, "# ");
}

/** For an interactive cmd.exe, where `^` stops a `%`, but only outside quotes. */
function cmdWord(text: string): string {
  if (/^[\w@+:./\\-]+$/.test(text)) return text;
  return inert(text).split("%")
    .map((run) => run && `"${doubleQuotes(run)}"`).join("^%") || '""';
}

/** The inside of a quoted Windows argument: `"` doubles, as do backslashes before a quote. */
export function doubleQuotes(text: string): string {
  return text.replace(/\\+"?|"/g, (run, at) => {
    const beforeQuote = run.endsWith('"') || at + run.length === text.length;
    return beforeQuote ? run.replace(/./g, "$&$&") : run;
  });
}

/** A command as one line to paste into the platform's shell. */
export function commandLine(
  words: readonly string[],
  windows: boolean,
): string {
  return words.map(windows ? cmdWord : shellWord).join(" ");
}
