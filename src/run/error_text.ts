/** The parts of an error's message that a caller or a child can make huge. */

import { stripVTControlCharacters } from "node:util";
import { safeForLog } from "../core/text/ci_commands.ts";

const MAX_CHARACTERS = 1000;
const MAX_STDERR_LINES = 10;

/** One argument of a logged command line, with the space after it. Its quoted parts may hold spaces. */
const ARGUMENT = /(?:'[^']*'|"[^"]*"|\\['\\]|\\(?!['\\])|[^ '"\\])+ /gy;

/** The start of a command line. It is cut between arguments, because a CI service does not mask half of a secret. */
export function commandForMessage(command: string): string {
  if (command.length <= MAX_CHARACTERS) return command;
  const whole = command.slice(0, MAX_CHARACTERS).match(ARGUMENT) ?? [];
  return `${whole.join("")}…`;
}

/** As much of the end of a child's stderr as a message shows. It is cut between words, for the same reason. */
export function endOfStderr(stderr: string): string {
  const whole = stderr.trimEnd();
  return whole.length > MAX_CHARACTERS
    ? whole.slice(-MAX_CHARACTERS - 1).replace(/^\S*/, "…")
    : whole;
}

/** The last lines of a child's stderr, where most programs give their reason. */
export function stderrForMessage(stderr = ""): string {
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
