import { printable } from "../../core/text/printable.ts";

/** The kinds of problem. Later releases may add to them. */
export type ProblemCode =
  | "differs-in-terminal"
  | "stale-hash"
  | "shell-only"
  | "broken-alias"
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
  | "missing-dependency"
  | "unreadable-file"
  | "off-path"
  | "unix-command"
  | "skipped-by-safe"
  | "untrusted-place"
  | "stale-path"
  | "path-unset"
  | "name-has-arguments"
  | "malformed-name"
  | "shell-builtin"
  | "sandbox"
  | "in-archive"
  | "missing-cwd"
  | "stale-launcher"
  | "lost-link"
  | "install-script-skipped"
  | "unquoted-path"
  | "missing-interpreter"
  | "shebang-crlf"
  | "shebang-bom"
  | "shebang-arguments"
  | "shebang-too-long"
  | "no-shebang"
  | "interpreter-loop"
  | "missing-loader"
  | "wrong-cpu"
  | "wrong-system"
  | "empty-file"
  | "truncated-file"
  | "not-a-program"
  | "needs-shell"
  | "unexpanded-entry"
  | "missing-entry"
  | "unsearchable-entry"
  | "undecodable-entry"
  | "duplicate-entry"
  | "empty-entry"
  | "relative-entry"
  | "world-writable-entry"
  | "stray-quote"
  | "wrong-separator"
  | "broken-comspec"
  | "incomplete-pathext"
  | "missing-system32"
  | "path-too-long"
  | "aliased-entry"
  | "shadowed"
  | "shim"
  | "store-stub"
  | "apple-stub"
  | "deno-stub"
  | "bun-stub"
  | "windows-program"
  | "wsl-bash"
  | "not-for-spawn"
  | "execution-policy"
  | "cwd-hides-path"
  | "relative-match";

/** A cause and its fix. The text is not escaped for a terminal. */
export interface Problem {
  /** The kind of problem. */
  readonly code: ProblemCode;
  /** The file, PATH entry or command that it is about. */
  readonly subject: string;
  /** What is wrong, in one sentence. */
  readonly message: string;
  /** What to do. */
  readonly fix: string;
  /** What else helps, such as where to keep the fix, or what an app should do instead. One thing on each line. */
  readonly hint?: string;
}

/** Adds the lines that are not empty to a problem's hint. They are escaped, so that a line break in a path starts no line. */
export function withHints(
  problem: Problem,
  ...lines: readonly (string | false | undefined)[]
): Problem {
  const hint = [problem.hint, ...lines.map((it) => it && printable(it))]
    .filter(Boolean).join("\n");
  return hint ? { ...problem, hint } : problem;
}

/** A problem on one printable line, for an error's message. */
export function problemLine({ message, fix, hint }: Problem): string {
  const hints = hint ? `; hint: ${hint.replaceAll("\n", "; ")}` : "";
  return printable(`${message}; fix: ${fix}${hints}`);
}
