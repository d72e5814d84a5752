import type { Search } from "../resolver/search.ts";
import { shellWord } from "../text/shell_word.ts";

/** The kinds of problem. Later releases may add to them. */
export type ProblemCode =
  | "not-executable"
  | "dangling-link"
  | "directory"
  | "not-regular"
  | "wrong-extension"
  | "stale-app-path"
  | "registry-unreadable"
  | "needs-dot-slash"
  | "wrong-case"
  | "typo"
  | "not-installed"
  | "missing-interpreter"
  | "shebang-crlf"
  | "shebang-bom"
  | "shebang-arguments"
  | "unexpanded-entry"
  | "missing-entry"
  | "unsearchable-entry"
  | "duplicate-entry"
  | "aliased-entry"
  | "empty-entry"
  | "relative-entry"
  | "world-writable-entry"
  | "shadowed"
  | "missing-loader"
  | "wrong-cpu"
  | "wrong-system"
  | "empty-file"
  | "truncated-file"
  | "not-a-program"
  | "no-shebang"
  | "shebang-too-long"
  | "interpreter-loop"
  | "needs-shell"
  | "off-path"
  | "stale-path"
  | "path-unset"
  | "stray-quote"
  | "wrong-separator"
  | "undecodable-entry"
  | "name-has-arguments"
  | "malformed-name"
  | "shell-builtin"
  | "stale-hash"
  | "shim"
  | "store-stub"
  | "windows-program"
  | "wsl-bash";

/** A cause and its fix. The text is not escaped for a terminal. */
export interface Problem {
  /** The kind of problem. */
  readonly code: ProblemCode;
  /** The file, PATH entry or command that it is about. */
  readonly subject: string;
  /** What is wrong. */
  readonly message: string;
  /** What to do. */
  readonly fix: string;
}

/** A path as one word of a command that the user may paste. */
export function quotePath(search: Search, path: string): string {
  if (search.syntax.platform === "posix") return shellWord(path);
  return /^[\w.:\\-]+$/.test(path) ? path : `"${path}"`;
}

export const USE_TOOL =
  "start it with tool() from which-ts/run, which quotes for cmd.exe";
