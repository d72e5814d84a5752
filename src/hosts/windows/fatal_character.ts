/** On Windows, libuv aborts the whole process when it converts this character to UTF-16. */
export const FATAL_CHARACTER = "\u{10ffff}";

/** Replaces that character with one that no Windows name may hold, so that the path is only not found. */
export function withoutFatalCharacter(path: string): string {
  return path.replaceAll(FATAL_CHARACTER, "|");
}
