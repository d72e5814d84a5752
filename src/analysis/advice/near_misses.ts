import { runtimeOf } from "../../core/port/runtime.ts";
import type { Task } from "../../core/port/task.ts";
import { commandName } from "../../core/resolver/commands.ts";
import { findFirst } from "../../core/resolver/find.ts";
import type { Candidate } from "../../core/resolver/lookup.ts";
import { type Search, withoutPrompts } from "../../core/resolver/search.ts";
import {
  describeCandidate,
  nearMissesIn,
  USE_TOOL,
} from "../../core/resolver/which_error.ts";
import { isBatchFile } from "../../core/rules/path_ext.ts";
import { recreateFix } from "../installs/virtualenvs.ts";
import { inArchiveProblem } from "../start/electron_archive.ts";
import { lostLinkProblem } from "../start/launchers/lost_link.ts";
import { linkChain } from "../start/kernel/link_chain.ts";
import { notExecutable } from "../start/kernel/permission.ts";
import { readProgram } from "../start/kernel/read_program.ts";
import {
  type Problem,
  type ProblemCode,
  withHints,
} from "../problems/problem.ts";
import { canQuote, commandLine } from "../shells/user_shell.ts";
import { spawnName } from "../start/kernel/exec_on_windows.ts";

/** The extensions that a fix may repeat. Any other is the text of a file's name, and could pass for our advice. */
const KNOWN_EXTENSION = /^\.(?:BAT|CMD|COM|EXE|JS|PL|PS1|PY|RB|VBS)$/;

function* danglingLink(search: Search, path: string): Task<Problem> {
  const limited = withoutPrompts(search);
  const { targets, loops } = yield* linkChain(limited, path);
  const remove = canQuote(search, path)
    ? commandLine(search, [
      search.syntax.platform === "posix" ? "rm" : "del",
      path,
    ])
    : "remove the link";
  return {
    code: "dangling-link",
    subject: path,
    message: loops
      ? `${path} is a link that leads into a loop`
      : `${path} is a dangling link to ${targets.at(-1)}`,
    fix: (yield* recreateFix(limited, path, path)) ??
      `reinstall the program, or ${remove}`,
  };
}

export function wrongExtension(search: Search, path: string): Problem {
  const [, file] = search.syntax.split(path);
  const extension = /.(\.[^.]+)$/s.exec(file)?.[1].toUpperCase();
  const about = { code: "wrong-extension", subject: path } as const;
  if (extension === undefined) {
    return {
      ...about,
      message: `${path} has no extension, so Windows does not run it`,
      fix: "run it through its interpreter, or put a .cmd shim beside it",
    };
  }
  const limit = runtimeOf(search.host) === "node"
    ? "spawn adds only .COM and .EXE"
    : `${spawnName(search)} does not add that to this name`;
  return search.rulesName !== "spawn"
    ? {
      ...about,
      message: `${path} ends in ${extension}, which is not in PATHEXT`,
      fix: `add ${
        KNOWN_EXTENSION.test(extension) ? extension : "that extension"
      } to PATHEXT, or run it through its interpreter`,
    }
    : {
      ...about,
      message: `${path} ends in ${extension}, but ${limit}`,
      fix: isBatchFile(path)
        ? USE_TOOL
        : "run it through a shell or its interpreter",
    };
}

/** Drops the other files with a wrong extension if there is a batch file, such as the `npx` and `npx.ps1` beside `npx.cmd`. */
export function preferBatchFile(problems: readonly Problem[]): Problem[] {
  const isWrong = ({ code }: Problem) => code === "wrong-extension";
  const batch = problems.find((it) => isWrong(it) && isBatchFile(it.subject));
  return problems.filter((it) => !batch || it === batch || !isWrong(it));
}

/** What is really wrong with a file that seems to lack only an x bit or an extension. */
function* hiddenCause(
  search: Search,
  { path, verdict }: Candidate,
): Task<Problem | undefined> {
  if (verdict !== "not-executable" && verdict !== "wrong-extension") return;
  // Electron shows a file in its archive with no x bit.
  return (yield* inArchiveProblem(search, path)) ??
    (yield* lostLinkProblem(withoutPrompts(search), path));
}

/** The cause and fix of a near miss. An excluded or duplicate match has none. */
export function* nearMissProblem(
  search: Search,
  candidate: Candidate,
): Task<Problem | undefined> {
  const hidden = yield* hiddenCause(search, candidate);
  if (hidden) return hidden;
  const { path, verdict: code, source } = candidate;
  const withFix = (code: ProblemCode, fix: string) => ({
    code,
    subject: path,
    message: describeCandidate(candidate),
    fix,
  });
  const key = "key" in source ? source.key : "";
  switch (code) {
    case "not-executable":
      return yield* notExecutable(search, path);
    case "dangling-link":
      return yield* danglingLink(search, path);
    case "wrong-extension":
      return wrongExtension(search, path);
    case "directory":
      return withFix(
        code,
        "if the program is inside it, add its own directory to the end of PATH",
      );
    case "not-regular":
      return withFix(code, "remove it, or replace it with the program");
    case "stale-app-path":
      return withFix(code, `reinstall the program, or delete the key ${key}`);
    case "registry-unreadable":
      return withFix(code, "add the program's directory to the end of PATH");
  }
}

/** The problems of the near misses among a lookup's candidates. */
export function* nearMissProblems(
  search: Search,
  candidates: readonly Candidate[],
): Task<Problem[]> {
  const problems: Problem[] = [];
  for (const candidate of nearMissesIn(candidates)) {
    const problem = yield* nearMissProblem(search, candidate);
    if (problem) problems.push(problem);
  }
  return problems;
}

/** A program in the current directory, which the search did not reach. */
export function* cwdProblem(
  given: Search,
  name: string,
): Task<Problem | undefined> {
  const search = withoutPrompts(given), { host, syntax } = search;
  const relative = `.${syntax.separator}${name}`;
  const runIt = `run it as ${commandLine(search, [relative])}`;
  const unsearched = (path: string, fix: string): Problem => ({
    code: "needs-dot-slash",
    subject: path,
    message: `${path} is in the current directory, which is not searched`,
    fix,
  });
  const path = yield* findFirst(search, [relative]);
  if (!syntax.hasModes && search.rulesName === "spawn") {
    const file = path ??
      (yield* findFirst(search.with({ rules: "cmd" }), [relative]));
    if (file && isBatchFile(file)) {
      return unsearched(file, `name it as ${relative}, and ${USE_TOOL}`);
    }
  }
  if (path) return unsearched(path, runIt);
  // A file with no x bit counts only if it has a #! line, since any file may have a command's name.
  const plain = syntax.hasModes &&
    (yield* findFirst(search.with({ executable: false }), [relative]));
  return plain && (yield* readProgram(host, plain)).format.kind === "script"
    ? withHints(yield* notExecutable(search, plain), `then ${runIt}`)
    : undefined;
}

/** Whether a file is the command's name plus an extension that the launcher does not add. */
export function hasOtherExtension(
  search: Search,
  name: string,
  file: string,
): boolean {
  return !search.syntax.hasModes &&
    file.replace(/\.[^.]+$/, "").toLowerCase() === name.toLowerCase() &&
    file.length > name.length &&
    commandName(search, file)?.length !== name.length;
}
