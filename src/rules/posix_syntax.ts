import type { PathSyntax } from "./syntax.ts";

/** Drops `.` and repeated slashes. `..` stays: after a symlink it is not the textual parent. */
function tidy(path: string): string {
  // No RegExp on this path: the first that Bun runs costs it a millisecond.
  const untidy = path.includes("//") || path.includes("/./") ||
    path.endsWith("/") || path.endsWith("/.");
  if (!untidy) return path;
  // POSIX lets exactly two leading slashes mean something else, as Cygwin does.
  const root = path.startsWith("//") && path.length > 2 && path[2] !== "/"
    ? "//"
    : "/";
  return root +
    path.split("/").filter((part) => part !== "" && part !== ".").join("/");
}

export const posixSyntax: PathSyntax = {
  platform: "posix",
  separator: "/",
  ignoresCase: false,
  hasModes: true,
  homeVariable: "HOME",
  isPathLike: (name) => name.includes("/"),
  isAbsolute: (path) => path.startsWith("/"),
  resolve(path, around) {
    if (path.startsWith("/")) return tidy(path);
    const cwd = around.cwd();
    if (cwd === undefined) return undefined;
    return tidy(cwd.endsWith("/") ? cwd + path : `${cwd}/${path}`);
  },
  split(path) {
    const cut = path.lastIndexOf("/") + 1;
    return [path.slice(0, cut), path.slice(cut)];
  },
};
