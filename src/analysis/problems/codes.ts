/** How a report shows each problem code. docs/errors.md says what they mean. */

import type { ProblemCode } from "./problem.ts";

/** Each group's label and place in a report. The first problem of a miss is its cause, whatever its group. */
export const GROUPS = {
  /** How the terminal differs from this process. */
  comparison: { label: "note", order: 0 },
  /** What the shell does before it searches PATH. */
  shell: { label: "cause", order: 1 },
  /** Why the name leads to no file, or the file does not start. */
  fault: { label: "cause", order: 2 },
  /** A fault of PATH or another variable, which may have nothing to do with the name. */
  warning: { label: "warning", order: 3 },
  /** A file that starts, but is not what it seems; or what a healthy PATH has too. */
  remark: { label: "note", order: 4 },
} as const;

const CODES: Readonly<Record<ProblemCode, keyof typeof GROUPS>> = {
  "differs-in-terminal": "comparison",

  "stale-hash": "shell",
  "shell-only": "shell",
  "broken-alias": "shell",

  "not-executable": "fault",
  "dangling-link": "fault",
  "directory": "fault",
  "not-regular": "fault",
  "wrong-extension": "fault",
  "stale-app-path": "fault",
  "registry-unreadable": "fault",
  "needs-dot-slash": "fault",
  "wrong-case": "fault",
  "typo": "fault",
  "not-installed": "fault",
  "missing-dependency": "fault",
  "unreadable-file": "fault",
  "off-path": "fault",
  "unix-command": "fault",
  "skipped-by-safe": "fault",
  "untrusted-place": "fault",
  "stale-path": "fault",
  "path-unset": "fault",
  "name-has-arguments": "fault",
  "malformed-name": "fault",
  "shell-builtin": "fault",
  "sandbox": "fault",
  "in-archive": "fault",
  "missing-cwd": "fault",
  "stale-launcher": "fault",
  "lost-link": "fault",
  "install-script-skipped": "fault",
  "unquoted-path": "fault",
  "missing-interpreter": "fault",
  "shebang-crlf": "fault",
  "shebang-bom": "fault",
  "shebang-arguments": "fault",
  "shebang-too-long": "fault",
  "no-shebang": "fault",
  "interpreter-loop": "fault",
  "missing-loader": "fault",
  "wrong-cpu": "fault",
  "wrong-system": "fault",
  "empty-file": "fault",
  "truncated-file": "fault",
  "not-a-program": "fault",
  "needs-shell": "fault",

  "unexpanded-entry": "warning",
  "missing-entry": "warning",
  "unsearchable-entry": "warning",
  "undecodable-entry": "warning",
  "duplicate-entry": "warning",
  "empty-entry": "warning",
  "relative-entry": "warning",
  "world-writable-entry": "warning",
  "stray-quote": "warning",
  "wrong-separator": "warning",
  "broken-comspec": "warning",
  "incomplete-pathext": "warning",
  "missing-system32": "warning",
  "path-too-long": "warning",

  "aliased-entry": "remark",
  "shadowed": "remark",
  "shim": "remark",
  "store-stub": "remark",
  "apple-stub": "remark",
  "deno-stub": "remark",
  "bun-stub": "remark",
  "windows-program": "remark",
  "wsl-bash": "remark",
  "not-for-spawn": "remark",
  "execution-policy": "remark",
  "cwd-hides-path": "remark",
  "relative-match": "remark",
};

export type ProblemGroup = typeof GROUPS[keyof typeof GROUPS];

export function groupOf(code: ProblemCode): ProblemGroup {
  return GROUPS[CODES[code]];
}

/** What `explain` says of a name that it finds nowhere, the likeliest first. */
export const GUESSES: readonly ProblemCode[] = [
  "sandbox",
  "typo",
  "not-installed",
];
