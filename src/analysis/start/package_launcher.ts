/**
 * The launchers that npm and pnpm write for a package's programs, and why one fails before its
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
 * The sources are https://github.com/npm/cmd-shim and pnpm's package of the same name.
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
  // pnpm's `.cmd` for a binary can be these two lines alone.
  { mark: /^@SETLOCAL.*\r\n@"%~dp0/, target: /^@"%~dp0\\([^"%]+)" +%\*$/m },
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

/** The target's path, if it is missing on both ways of reading the launcher's `..` and links. */
function* missingTarget(
  search: Search,
  launcher: string,
  relative: string,
): Task<string | undefined> {
  const { host, syntax } = search;
  const [folder] = syntax.split(launcher);
  const [realFolder] = syntax.split(yield* realPathOrGiven(host, launcher));
  // Node applies `..` as text. The kernel, and the launcher of pnpm 11, follow links first.
  const asText = syntax.resolveAsText(folder + relative, search);
  const paths = [
    asText,
    ...realFolder === folder ? [] : [realFolder + relative],
  ];
  if (!paths.every((it) => canRead(host, it))) return undefined;
  const found = yield* findFirst(search.with({ executable: false }), paths);
  return found ? undefined : asText;
}

/** Why a script with this text cannot reach its program, if it is such a launcher. */
export function* packageLauncherProblem(
  search: Search,
  path: string,
  text: string,
): Task<Problem | undefined> {
  const match = FORMS.find(({ mark }) => mark.test(text))?.target.exec(text);
  if (!match) return undefined;
  const target = asUtf8(match[1] ?? match[2]);
  const missing = yield* missingTarget(search, path, target);
  if (missing) {
    return {
      code: "stale-launcher",
      subject: path,
      message: `${path} is a launcher for ${missing}, which is missing`,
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
