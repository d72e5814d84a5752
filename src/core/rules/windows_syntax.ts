import { collapseDots, type PathContext, type PathSyntax } from "./syntax.ts";

/** `C:`, `\\server\share`, `\\?\C:` or `\\?\UNC\server\share`; else `""`. */
export function volumeOf(path: string): string {
  return /^(?:[a-z]:|\\\\(?:[?.]\\UNC\\)?[^\\]+(?:\\+[^\\]+)?)/i
    .exec(path)?.[0] ?? "";
}

function isAbsolute(path: string): boolean {
  return /^(?:[a-z]:[\\/]|[\\/]{2}[^\\/])/i.test(path);
}

function normalize(path: string): string {
  const volume = volumeOf(path);
  // Win32 applies `..` as text, before it looks at any link.
  const parts = collapseDots(path.slice(volume.length).split("\\"));
  return `${volume}\\${parts.join("\\")}`;
}

/** The current directory of a drive. Each has its own, which cmd.exe keeps in a variable such as `=C:`. */
function cwdOfDrive(drive: string, context: PathContext): string {
  const cwd = context.cwd();
  if (cwd?.slice(0, 2).toUpperCase() === drive.toUpperCase()) return cwd;
  const remembered = context.env(`=${drive.toUpperCase()}`);
  return remembered !== undefined && isAbsolute(remembered)
    ? remembered.replaceAll("/", "\\")
    : drive;
}

function resolve(given: string, context: PathContext): string | undefined {
  const path = given.replaceAll("/", "\\");
  if (isAbsolute(path)) return normalize(path);
  const drive = volumeOf(path);
  if (drive) {
    return normalize(`${cwdOfDrive(drive, context)}\\${path.slice(2)}`);
  }
  const cwd = context.cwd();
  if (cwd === undefined) return undefined;
  return normalize(`${path.startsWith("\\") ? volumeOf(cwd) : cwd}\\${path}`);
}

export const windowsSyntax: PathSyntax = {
  platform: "windows",
  separator: "\\",
  delimiter: ";",
  ignoresCase: true,
  hasModes: false,
  homeVariable: "USERPROFILE",
  isPathLike: (name) => /[\\/:]/.test(name),
  isAbsolute,
  resolve,
  resolveAsText: (path, context) => resolve(path, context) ?? path,
  split(path) {
    const cut = Math.max(
      path.lastIndexOf("\\") + 1,
      path.lastIndexOf("/") + 1,
      /^[a-z]:/i.test(path) ? 2 : 0,
    );
    return [path.slice(0, cut), path.slice(cut)];
  },
};
