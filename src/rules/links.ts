import type { PathSyntax } from "./syntax.ts";

/** The most symlinks that Linux follows in one path. */
export const MAX_LINKS = 40;

/** The absolute form of a link's target, which is taken from the directory that holds the link. */
export function linkTarget(
  syntax: PathSyntax,
  directory: string,
  link: string,
): string {
  return syntax.resolve(link, { cwd: () => directory, env: () => undefined })!;
}
