import type { Problem } from "../../diagnose/mod.ts";
import type { Paint } from "../../core/text/colour.ts";
import { printable } from "../../core/text/printable.ts";

/** How a report is laid out. */
export interface Screen {
  readonly paint: Paint;
  /** The terminal's columns. Off a terminal a message stays on one line, for `grep`. */
  readonly width: number;
  readonly verbose: boolean;
}

const LABEL_WIDTH = "warning:".length;
const STYLES = {
  cause: "red",
  warning: "yellow",
  note: "dim",
  hint: "dim",
  fix: "bold",
  run: "bold",
} as const;

export type Label = keyof typeof STYLES;

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && longer.length <= width) {
      lines[lines.length - 1] = longer;
    } else lines.push(word);
  }
  return lines;
}

/** Each text starts a line. */
export function labelled(
  label: Label,
  texts: string | readonly string[],
  { paint, width }: Screen,
): string {
  const indent = " ".repeat(LABEL_WIDTH + 1);
  const lines = [texts].flat()
    .flatMap((text) => wrapped(printable(text), width - indent.length));
  const head = paint(STYLES[label], `${label}:`.padStart(LABEL_WIDTH));
  return `${head} ${lines.join(`\n${indent}`)}\n`;
}

/** A problem, its fix and its hint. Those two are never wrapped, since they may hold a command to paste. */
export function problemText(
  label: Label,
  { code, message, fix, hint }: Problem,
  screen: Screen,
): string {
  const unwrapped = { ...screen, width: Infinity };
  return labelled(label, message, screen) +
    labelled(code === "shim" ? "run" : "fix", fix, unwrapped) +
    (hint ? labelled("hint", hint.split("\n"), unwrapped) : "");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
