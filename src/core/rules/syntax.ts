/** The process state that gives a relative path or a `~` its meaning. */
export interface PathContext {
  /** `undefined` when the directory has been deleted. */
  cwd(): string | undefined;
  /** An `optional` variable counts as unset where reading it is not allowed. */
  env(name: string, optional?: boolean): string | undefined;
}

/** How a platform spells paths. */
export interface PathSyntax {
  readonly platform: "posix" | "windows";
  readonly separator: string;
  /** What separates the entries of PATH. */
  readonly delimiter: ":" | ";";
  /** Whether file names and environment keys ignore letter case. */
  readonly ignoresCase: boolean;
  /** Whether files have execute permissions. If not, the name decides. */
  readonly hasModes: boolean;
  readonly homeVariable: string;
  /** Whether a command with this name bypasses the search path. */
  isPathLike(name: string): boolean;
  isAbsolute(path: string): boolean;
  /** The absolute form, or `undefined` if that needs a cwd and there is none. */
  resolve(path: string, context: PathContext): string | undefined;
  /** The absolute form with `..` applied as text, even after a symlink. With no cwd, a relative path stays as it is. */
  resolveAsText(path: string, context: PathContext): string;
  /** Splits before the last component. The directory keeps its separator. */
  split(path: string): [directory: string, file: string];
}

/** Whether a file can have this name. No file system allows more than 255 characters, of at most 4 bytes each. */
export function canBeFileName(name: string): boolean {
  return name !== "" && name !== "." && name !== ".." && name.length <= 1020 &&
    !name.includes("\0");
}

/** The directory with exactly one separator after it. */
export function prefixOf(syntax: PathSyntax, directory: string): string {
  return directory.endsWith(syntax.separator)
    ? directory
    : directory + syntax.separator;
}

/** A key that is equal for two spellings of one name on this platform. */
export function pathKey(syntax: PathSyntax, name: string): string {
  return syntax.ignoresCase ? name.toLowerCase() : name;
}

/** Applies `.` and `..` as text, which is right only where no link is crossed. */
export function collapseDots(components: readonly string[]): string[] {
  const kept: string[] = [];
  for (const component of components) {
    if (component === "..") kept.pop();
    else if (component !== "" && component !== ".") kept.push(component);
  }
  return kept;
}

/** The most symlinks that Linux follows in one path. */
export const MAX_LINKS = 40;

/** The absolute form of a path that is taken from `directory`, as a link's target is. */
export function resolveFrom(
  syntax: PathSyntax,
  directory: string,
  path: string,
): string {
  return syntax.resolve(path, { cwd: () => directory, env: () => undefined })!;
}

/** The directory that holds a file, given the file's absolute path. */
export function dirname(syntax: PathSyntax, path: string): string {
  const [prefix] = syntax.split(path);
  return resolveFrom(syntax, prefix, prefix);
}
