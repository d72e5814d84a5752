/**
 * The launchers that npm, pnpm and Yarn write for a package's programs, and why one fails before its
 * program starts. No other wrapper is judged, since it may build or fetch its program first.
 */

import { realPathOrGiven } from "../../core/port/calls.ts";
import { canRead } from "../../core/port/permissions.ts";
import type { Task } from "../../core/port/task.ts";
import type { Problem } from "../problems/problem.ts";
import { findFirst } from "../../core/resolver/find.ts";
import type { Search } from "../../core/resolver/search.ts";
import { asUtf8 } from "./formats/shebang.ts";

/**
 * Each form's `mark` tells it from other scripts, and `target` captures the program's relative path.
 * The sources are https://github.com/npm/cmd-shim and pnpm's package of the same name, which Yarn uses too.
 */
const FORMS = [
  {
    mark: /^basedir=\$\(dirname "\$\(echo "\$0" \| sed |^# cmd-shim-target=/m,
    target: /"\$basedir\w*(?:\/([^"$`\\]+)"|"\/'([^']+)') +"\$@"$/m,
  },
  {
    mark: /^:find_dp0$|%PATHEXT:;\.JS;=;%|^@IF NOT DEFINED NODE_PATH \($/m,
    target: /"%~?dp0%?\\([^"%]+)" +%\*$/m,
  },
  // With no interpreter, pnpm's `.cmd` can be these two lines alone, and Yarn 1's is one.
  {
    mark: /^@SETLOCAL.*\r\n@"%~dp0|^@"%~dp0\\\.\.\\.*\r\n$/,
    target: /^@"%~dp0\\([^"%]+)" +%\*$/m,
  },
  {
    mark: /^\$basedir=Split-Path \$MyInvocation\.MyCommand\.Definition /m,
    target: /"\$basedir\/([^"$`]+)" +\$args$/m,
  },
];

export function isPackageLauncher(text: string): boolean {
  return FORMS.some(({ mark }) => mark.test(text));
}

/** npm's `.cmd` has no quotes here, so cmd.exe ends the path at a `&`, and drops a `^`. */
const UNQUOTED_FOLDER = /^SET dp0=%~dp0$/m;

/** Matches what stands before the target on its line, if the launcher names no interpreter. */
const NO_INTERPRETER = /^\s*(?:exec|@|(?:\$input \| )?&)?\s*$/;

/** The file that a launcher starts. */
export interface Target {
  readonly path: string;
  readonly isMissing: boolean;
  /** Whether the launcher starts it as a program, with no interpreter. */
  readonly isDirect: boolean;
}

/** The target of a script with this text. None if it is no such launcher, or if we may not look there. */
export function* targetOf(
  search: Search,
  launcher: string,
  text: string,
): Task<Target | undefined> {
  const match = FORMS.find(({ mark }) => mark.test(text))?.target.exec(text);
  if (!match) return undefined;
  const { host, syntax } = search, relative = asUtf8(match[1] ?? match[2]);
  const before = text.slice(
    text.lastIndexOf("\n", match.index) + 1,
    match.index,
  );
  const isDirect = NO_INTERPRETER.test(before);
  const [folder] = syntax.split(launcher);
  const [realFolder] = syntax.split(yield* realPathOrGiven(host, launcher));
  // Node applies `..` as text. The kernel, and the launcher of pnpm 11, follow links first.
  const asText = syntax.resolveAsText(folder + relative, search);
  const paths = [
    asText,
    ...realFolder === folder ? [] : [realFolder + relative],
  ];
  if (!paths.every((it) => canRead(host, it))) return undefined;
  // cmd.exe prefers `x.exe` to `x`, and an install script may write one beside its placeholder.
  const found = (isDirect && (yield* findFirst(search, paths))) ||
    (yield* findFirst(search.with({ executable: false }), paths));
  return { path: found ?? asText, isMissing: !found, isDirect };
}

/** Why a launcher with this text cannot reach its target. */
export function packageLauncherProblem(
  path: string,
  text: string,
  target: Target,
): Problem | undefined {
  if (target.isMissing) {
    return {
      code: "stale-launcher",
      subject: path,
      message: `${path} is a launcher for ${target.path}, which is missing`,
      fix: "install its package again, or delete the launcher",
    };
  }
  const [, folder, character] = /^(.*?([&^])[^\\]*)\\/.exec(path) ?? [];
  return !folder || !UNQUOTED_FOLDER.test(text) ? undefined : {
    code: "unquoted-path",
    subject: path,
    message:
      `${path} is npm's launcher, whose SET line breaks at the ${character} in ${folder}`,
    fix: `rename that folder, or install in one whose path has no ${character}`,
  };
}
