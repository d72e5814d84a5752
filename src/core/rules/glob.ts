import { quoted } from "../text/printable.ts";

/** Four times the longest file name. Reading a glob with many `[` takes quadratic time. */
const MAX_LENGTH = 1024;

/** `"*"`, or a test of one character. */
type Token = "*" | RegExp;

function escaped(text: string): string {
  return Array.from(text, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`)
    .join("");
}

/** POSIX's classes, as a UTF-8 locale has them. */
const CLASSES: Readonly<Record<string, string>> = {
  alnum: "\\p{Alpha}0-9",
  alpha: "\\p{Alpha}",
  blank: "\\t\\p{Zs}",
  cntrl: "\\p{Cc}",
  digit: "0-9",
  graph: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}",
  lower: "\\p{Lower}",
  print: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Zs}",
  punct: "\\p{P}\\p{S}",
  space: "\\p{space}",
  upper: "\\p{Upper}",
  xdigit: "0-9A-Fa-f",
};

function namedClass(name: string): string {
  if (Object.hasOwn(CLASSES, name)) return CLASSES[name];
  throw new TypeError(
    `The glob has no class ${quoted(`[:${name}:]`)}; the classes are ${
      Object.keys(CLASSES).join(", ")
    }`,
  );
}

function memberSource(
  char: string,
  name?: string,
  from?: string,
  to?: string,
): string {
  if (name !== undefined) return namedClass(name);
  if (from === undefined || to === undefined) return escaped(char);
  const backwards = from.codePointAt(0)! > to.codePointAt(0)!;
  return backwards ? "" : `${escaped(from)}-${escaped(to)}`;
}

function classSource(text: string): string {
  const negated = /^\[[!^]/.test(text);
  const members = text.slice(negated ? 2 : 1, -1)
    .replace(/\[:(\w+):\]|(.)-(.)|./gsu, memberSource);
  return `[${negated ? "^" : ""}${members}]`;
}

function tokenize(glob: string, ignoreCase: boolean): Token[] {
  if (glob.length > MAX_LENGTH) {
    throw new RangeError(
      `The glob is ${glob.length} characters long; the limit is 1,024`,
    );
  }
  const pieces = glob.match(
    /\[[!^]?(?:\[:\w+:\]|(?!\[:\w+:\]).)(?:\[:\w+:\]|(?!\[:\w+:\])[^\]])*\]|\\?./gsu,
  ) ?? [];
  return pieces.map((piece) => {
    if (piece === "*") return piece;
    const source = piece === "?"
      ? "."
      : /^\[./s.test(piece)
      ? classSource(piece)
      : escaped(piece.replace(/^\\(?=.)/s, ""));
    return new RegExp(source, ignoreCase ? "isu" : "su");
  });
}

/**
 * Matches whole names against `*`, `?`, `[a-z]`, `[!a-z]`, `[[:alpha:]]` and `\` escapes.
 * Only the latest `*` is ever retried, so no pattern takes exponential time.
 */
export function globMatcher(
  glob: string,
  ignoreCase: boolean,
): (name: string) => boolean {
  const tokens = tokenize(glob, ignoreCase);
  return (name) => {
    const chars = Array.from(name);
    let token = 0, char = 0, afterStar = -1, retryAt = 0;
    while (char < chars.length) {
      const wanted = tokens[token];
      if (wanted === "*") {
        afterStar = ++token;
        retryAt = char;
      } else if (wanted?.test(chars[char])) {
        token++;
        char++;
      } else if (afterStar >= 0) {
        token = afterStar;
        char = ++retryAt;
      } else return false;
    }
    return tokens.slice(token).every((rest) => rest === "*");
  };
}
