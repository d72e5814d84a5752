import { hasUnprintable } from "./printable.ts";

/**
 * One word in single quotes, for any POSIX shell and for fish. In fish a backslash escapes a
 * quote or a backslash even there, so such a backslash goes outside, as a quote does.
 */
export function singleQuoted(text: string): string {
  return `'${text.replace(/'|\\(?=['\\]|$)/g, "'\\$&'")}'`;
}

/**
 * One word in double quotes, for a shell that has Unicode escapes; `escape` writes one from four hex digits.
 * What is special there in any other shell is escaped too, since `SHELL` may be wrong about the user's.
 */
export function doubleQuoted(
  text: string,
  escape = (hex: string): string => `\\u${hex}`,
): string {
  const body = text.replaceAll("\\", "\\\\").replace(
    /./gs,
    (char) =>
      hasUnprintable(char) || /["$`!\u201c-\u201e]/.test(char)
        ? escape(char.charCodeAt(0).toString(16).padStart(4, "0"))
        : char,
  );
  return `"${body}"`;
}

/** A character's UTF-8 bytes as octal escapes. `encodeURIComponent` gives them even where `TextEncoder` is missing. */
function asOctalBytes(char: string): string {
  const octal = (byte: number) => `\\${byte.toString(8).padStart(3, "0")}`;
  const code = char.charCodeAt(0);
  return code < 0x80 ? octal(code) : encodeURIComponent(char)
    .replace(/%(..)/g, (_, hex) => octal(parseInt(hex, 16)));
}

/**
 * One word, on one printable line, to paste into bash or zsh. `##` is escaped
 * too, because CI systems obey `##[…]` and `##vso[…]` anywhere in a log line.
 */
export function shellWord(text: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text)) return text;
  if (!hasUnprintable(text) && !text.includes("##")) return singleQuoted(text);
  const body = Array.from(
    text,
    (char) =>
      hasUnprintable(char) || /['\\#!]/.test(char) ? asOctalBytes(char) : char,
  );
  return `$'${body.join("")}'`;
}
