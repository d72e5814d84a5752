const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

export type Paint = (style: keyof typeof CODES, text: string) => string;

/** Colours text on a terminal only, and never when `NO_COLOR` is set. */
export function painter(
  isTerminal: boolean,
  env: (name: string) => string | undefined,
): Paint {
  return isTerminal && !env("NO_COLOR") && env("TERM") !== "dumb"
    ? (style, text) => `\x1b[${CODES[style]}m${text}\x1b[0m`
    : (_, text) => text;
}
