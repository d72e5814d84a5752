/** Control characters, and those that end a line or reorder text on a terminal. */
function isUnprintable(code: number): boolean {
  return code < 0x20 || (code >= 0x7f && code <= 0x9f) ||
    code === 0x61c || code === 0x200e || code === 0x200f ||
    (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

export function hasUnprintable(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    if (isUnprintable(text.charCodeAt(i))) return true;
  }
  return false;
}

/** Writes control characters as escapes, so that text cannot drive a terminal. */
export function printable(text: string): string {
  return text.replace(/[^ -~]/g, (char) => {
    const code = char.charCodeAt(0);
    if (!isUnprintable(code)) return char;
    return code < 0x100
      ? `\\x${code.toString(16).padStart(2, "0")}`
      : `\\u${code.toString(16).padStart(4, "0")}`;
  });
}

/** A name in double quotes for a message, cut short if it is huge. */
export function quoted(text: string): string {
  return `"${printable(text.length > 300 ? `${text.slice(0, 300)}…` : text)}"`;
}
