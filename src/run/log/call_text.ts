/** A command line and a child's stderr, as a log or an error shows them. We cut only between words, because a CI service does not mask half of a secret. */

import { safeForLog } from "../../core/text/ci_commands.ts";
import { shellWord } from "../../core/text/shell_word.ts";
import { builtin } from "../../system/runtime/builtin.ts";
import { isOnCi } from "./ci.ts";

const MAX_CHARACTERS = 1000, MAX_STDERR_LINES = 10;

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

/**
 * Quotes a word, and leaves its own characters alone, because a CI service masks a secret only by
 * its exact text. Of the two kinds of quote, it takes one that keeps the word safe to paste, if one does.
 */
function maskableWord(text: string, windows: boolean): string {
  const isDouble = windows || (text.includes("'") && !/["$`\\!]/.test(text));
  const quote = isDouble ? '"' : "'";
  return safeForLog(quote + text + quote);
}

/** A command as one line. */
export interface CommandLine {
  readonly whole: string;
  /** Its start, for a message. */
  readonly short: string;
}

/** Quotes a command so that a CI service can mask each argument, or elsewhere so that it can be pasted into the platform's shell. */
export function commandLine(
  words: readonly string[],
  windows: boolean,
): CommandLine {
  const onCi = isOnCi();
  const quoted = words.map((word) => {
    const toPaste = windows ? cmdWord(word) : shellWord(word);
    return onCi && toPaste !== word ? maskableWord(word, windows) : toPaste;
  });
  const whole = quoted.join(" ");
  let length = -1;
  const fit = quoted.filter((it) => (length += it.length + 1) < MAX_CHARACTERS);
  const isCut = fit.length < quoted.length;
  return { whole, short: isCut ? [...fit, "…"].join(" ") : whole };
}

/** As much of the end of a child's stderr as a message shows. */
export function endOfStderr(stderr: string): string {
  const whole = stderr.trimEnd();
  return whole.length > MAX_CHARACTERS
    ? whole.slice(-MAX_CHARACTERS - 1).replace(/^\S*/, "…")
    : whole;
}

/** The last lines of a child's stderr, where most programs give their reason. */
export function stderrForMessage(stderr = ""): string {
  const { stripVTControlCharacters } = builtin("node:util");
  const end = stripVTControlCharacters(endOfStderr(stderr));
  const lines = end.match(/[^\r\n]+/g) ?? [];
  return lines.slice(-MAX_STDERR_LINES)
    .map((line) => `\n${safeForLog(`> ${line.replaceAll("\t", "  ")}`)}`)
    .join("");
}

/** Escapes a `CommandError`'s message for a log, but keeps the lines of stderr apart. */
export function messageForLog(message: string): string {
  return message.split(/\n(?=> )/).map(safeForLog).join("\n");
}
