import { collapse, type PathSyntax, type Surroundings } from "./syntax.ts";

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
  const parts = collapse(path.slice(volume.length).split("\\"));
  return `${volume}\\${parts.join("\\")}`;
}

/** Each drive has its own current directory, which cmd.exe keeps in `=C:`. */
function cwdOfDrive(drive: string, around: Surroundings): string {
  const cwd = around.cwd();
  if (cwd?.slice(0, 2).toUpperCase() === drive.toUpperCase()) return cwd;
  const remembered = around.env(`=${drive.toUpperCase()}`);
  return remembered !== undefined && isAbsolute(remembered)
    ? remembered.replaceAll("/", "\\")
    : drive;
}

function resolve(given: string, around: Surroundings): string | undefined {
  const path = given.replaceAll("/", "\\");
  if (isAbsolute(path)) return normalize(path);
  const drive = volumeOf(path);
  if (drive) return normalize(`${cwdOfDrive(drive, around)}\\${path.slice(2)}`);
  const cwd = around.cwd();
  if (cwd === undefined) return undefined;
  return normalize(`${path.startsWith("\\") ? volumeOf(cwd) : cwd}\\${path}`);
}

export const windowsSyntax: PathSyntax = {
  platform: "windows",
  separator: "\\",
  ignoresCase: true,
  hasModes: false,
  homeVariable: "USERPROFILE",
  isPathLike: (name) => /[\\/:]/.test(name),
  isAbsolute,
  resolve,
  split(path) {
    const cut = Math.max(
      path.lastIndexOf("\\") + 1,
      path.lastIndexOf("/") + 1,
      /^[a-z]:/i.test(path) ? 2 : 0,
    );
    return [path.slice(0, cut), path.slice(cut)];
  },
};
