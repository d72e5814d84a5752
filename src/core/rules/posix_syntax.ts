import { collapseDots, type PathContext, type PathSyntax } from "./syntax.ts";

/** Drops `.` and repeated slashes. `..` stays: after a symlink it is not the textual parent. */
function normalize(path: string): string {
  // Test without a RegExp: the first that Bun runs costs it a millisecond.
  const needsWork = path.includes("//") || path.includes("/./") ||
    path.endsWith("/") || path.endsWith("/.");
  if (!needsWork) return path;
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
  delimiter: ":",
  ignoresCase: false,
  hasModes: true,
  homeVariable: "HOME",
  isPathLike: (name) => name.includes("/"),
  isAbsolute: (path) => path.startsWith("/"),
  resolve(path, context) {
    if (path.startsWith("/")) return normalize(path);
    const cwd = context.cwd();
    if (cwd === undefined) return undefined;
    return normalize(cwd.endsWith("/") ? cwd + path : `${cwd}/${path}`);
  },
  resolveAsText,
  split(path) {
    const cut = path.lastIndexOf("/") + 1;
    return [path.slice(0, cut), path.slice(cut)];
  },
};

/** The absolute path with `.` and `..` applied as text, even after a symlink. With no cwd, a relative path stays as it is. */
export function resolveAsText(path: string, context: PathContext): string {
  const absolute = posixSyntax.resolve(path, context);
  return absolute ? `/${collapseDots(absolute.split("/")).join("/")}` : path;
}
