/** On Windows, libuv aborts the whole process when it converts this character to UTF-16. */
export const FATAL_CHARACTER = "\u{10ffff}";

/** The path with a character that no Windows name may hold in its place, so that it merely misses. */
export function defused(path: string): string {
  return path.replaceAll(FATAL_CHARACTER, "|");
}
