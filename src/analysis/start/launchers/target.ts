/** The file that a launcher starts, and why the launcher fails before that file does. */

import { realPathOrGiven } from "../../../core/port/calls.ts";
import { canRead } from "../../../core/port/permissions.ts";
import type { Task } from "../../../core/port/task.ts";
import { findFirst } from "../../../core/resolver/find.ts";
import type { Search } from "../../../core/resolver/search.ts";
import type { Problem } from "../../problems/problem.ts";
import { type ExecResult, fails, STARTS } from "../kernel/exec_result.ts";
import { emptyFile, notAProgram } from "../kernel/not_a_program.ts";
import { readProgram } from "../kernel/read_program.ts";
import { captured, type Launcher } from "./launcher.ts";

export interface Target {
  readonly path: string;
  readonly isMissing: boolean;
  /** Whether the launcher starts it as a program, with no interpreter. */
  readonly isDirect: boolean;
}

/** The target of a launcher. None if its form has none, or if we may not look there. */
export function* targetOf(
  search: Search,
  { path, text, form }: Launcher,
): Task<Target | undefined> {
  const written = captured(text, form?.target);
  if (!form || !written) return undefined;
  const { host, syntax } = search,
    relative = (form.targetPrefix ?? "") + written;
  const isDirect = form.direct?.test(text) ?? false;
  const [folder] = syntax.split(path);
  const [realFolder] = syntax.split(yield* realPathOrGiven(host, path));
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

/** Why a launcher cannot reach its target. */
export function unreachedProblem(
  { path, text, form }: Launcher,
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
  // With no quotes, cmd.exe ends the path at a `&`, and drops a `^`.
  const [, folder, character] = /^(.*?([&^])[^\\]*)\\/.exec(path) ?? [];
  return !folder || !form?.unquoted?.test(text) ? undefined : {
    code: "unquoted-path",
    subject: path,
    message:
      `${path} is npm's launcher, whose SET line breaks at the ${character} in ${folder}`,
    fix: `rename that folder, or install in one whose path has no ${character}`,
  };
}

/** Matches a file for which Windows has no interpreter. It has one for `.js`, but that is not Node. */
const NEEDS_SHEBANG = /\\[^.\\]+$|\.(?:[cm]?[jt]s|sh)$/i;

/** Checks that the target is what the launcher takes it for: a script for its interpreter, or else a program. */
export function* checkKindOfTarget(
  search: Search,
  { path, isDirect }: Target,
): Task<ExecResult> {
  const lacksInterpreter = isDirect && search.syntax.platform === "windows" &&
    NEEDS_SHEBANG.test(path);
  if (isDirect && !lacksInterpreter) return STARTS;
  const { format } = yield* readProgram(search.host, path);
  if (format.kind === "empty") return fails("fatal", emptyFile(path));
  if (format.kind === "other" && format.signature.mistake !== "runtime") {
    return fails("fatal", yield* notAProgram(search, path, format.signature));
  }
  if (format.kind === (isDirect ? "script" : "binary")) {
    return fails("fatal", {
      code: "stale-launcher",
      subject: path,
      message:
        `${path} has become a ${format.kind} since its launcher was written`,
      fix: "install its package again",
    });
  }
  return !isDirect || format.kind !== "text" ? STARTS : fails("fatal", {
    code: "no-shebang",
    subject: path,
    message:
      `${path} needs a #! line, from which a launcher takes its interpreter`,
    fix:
      "add a #! line such as #!/usr/bin/env node, and then run npm rebuild or its like",
  });
}
