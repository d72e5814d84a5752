import { type Flag, FLAGS, flagsWhere, spellings, SYNOPSIS } from "../flags.ts";

export const PURPOSE =
  "Print the file that would run for each command, or say why there is none.";

export const EXIT_STATUS =
  "the number of names not found; 2 for a bad option; 255 for no name.";

export const EXAMPLES: readonly (readonly [line: string, what: string])[] = [
  ["which-ts -a --unique python3", "every python3, in order"],
  ["which-ts --explain deploy", "why deploy is not found"],
  ["which-ts --check node git", "fail in CI unless both will run"],
  ['eval "$(which-ts --init bash)"', "a which for ~/.bashrc"],
];

const INDENT = " ".repeat(24);

/** A flag's spellings with its value, and what it does. */
export function describeFlag(flag: Flag): [usage: string, meaning: string] {
  const { value, choices, help } = FLAGS[flag];
  return [
    spellings(flag).join(", ") + (value ? ` ${value}` : ""),
    choices ? `${help}: ${choices.join(", ")}` : help!,
  ];
}

function flagLines(flag: Flag): string {
  const [usage, meaning] = describeFlag(flag);
  // Wrap to what is left of 80 columns.
  const lines = meaning.match(/\S.{0,55}(?= |$)/g)!;
  const { heading } = FLAGS[flag];
  return (heading ? `\n${heading}:\n` : "") +
    `${`  ${usage}`.padEnd(INDENT.length)}${lines.join(`\n${INDENT}`)}\n`;
}

export function helpText(): string {
  return `Usage: ${SYNOPSIS}
${PURPOSE}
${flagsWhere((it) => it.help).map(flagLines).join("")}
Exit status: ${EXIT_STATUS}

Examples:
${EXAMPLES.map(([line, what]) => `  ${line.padEnd(33)}${what}\n`).join("")}`;
}
