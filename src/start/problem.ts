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
  | "wsl-bash"
  | "apple-stub"
  | "not-for-spawn"
  | "execution-policy"
  | "cwd-hides-path"
  | "in-archive"
  | "sandbox"
  | "differs-in-terminal";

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
