/** `"*"`, or a test of one character. */
type Token = "*" | RegExp;

function escaped(text: string): string {
  return Array.from(text, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`)
    .join("");
}

function classSource(text: string): string {
  const negated = /^\[[!^]/.test(text);
  const members = text.slice(negated ? 2 : 1, -1).replace(
    /(.)-(.)|./gsu,
    (char, from, to) =>
      from === undefined
        ? escaped(char)
        : from.codePointAt(0) > to.codePointAt(0)
        ? ""
        : `${escaped(from)}-${escaped(to)}`,
  );
  return `[${negated ? "^" : ""}${members}]`;
}

function tokenize(glob: string, ignoreCase: boolean): Token[] {
  const pieces = glob.match(/\[[!^]?.[^\]]*\]|\\?./gsu) ?? [];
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
 * Matches whole names against `*`, `?`, `[a-z]`, `[!a-z]` and `\` escapes.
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
