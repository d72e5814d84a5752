import { safeForLog } from "../core/text/ci_commands.ts";
import { shellWord } from "../core/text/shell_word.ts";

/** Quotes a word for an interactive cmd.exe, where `^` escapes a `%`, but only outside quotes. */
function cmdWord(text: string): string {
  if (/^[\w@+:./\\-]+$/.test(text)) return text;
  return safeForLog(text).split("%")
    .map((run) => run && `"${escapeQuotes(run)}"`).join("^%") || '""';
}

/** Escapes the inside of a quoted Windows argument: `"` doubles, as do backslashes before a quote. */
export function escapeQuotes(text: string): string {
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
