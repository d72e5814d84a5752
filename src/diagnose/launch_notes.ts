/** Notes on a file that is found here, but that another launcher or another directory would treat differently. */

import { inspect, realPathOrGiven } from "../core/port/calls.ts";
import type { Task } from "../core/port/task.ts";
import { findFirst } from "../core/resolver/find.ts";
import type { Candidate } from "../core/resolver/lookup.ts";
import { type Search, withoutPrompts } from "../core/resolver/search.ts";
import { skippedInCwd } from "../core/resolver/skipped.ts";
import { USE_TOOL } from "../core/resolver/which_error.ts";
import { isBatchFile } from "../core/rules/path_ext.ts";
import { pathKey } from "../core/rules/syntax.ts";
import type { Problem } from "../analysis/problems/problem.ts";
import { commandLine } from "../analysis/shells/user_shell.ts";
import { spawnName } from "../analysis/start/kernel/exec_on_windows.ts";

/** Whether a candidate's directory is the current one, or depends on it. */
export function dependsOnCwd(
  { syntax, rules }: Search,
  { source }: Pick<Candidate, "source">,
): boolean {
  return source.kind === "cwd" ||
    (source.kind === "path" && !rules.tilde?.test(source.entry) &&
      !syntax.isAbsolute(source.entry));
}

/** Whether a match has the name that was asked for. With `realPath` it may have any other, which a link has chosen. */
export function hasAskedName(
  search: Search,
  name: string,
  path: string,
): boolean {
  const { syntax, options } = search;
  const fileOf = (it: string) => pathKey(syntax, syntax.split(it)[1]);
  return !options.realPath ||
    search.fileNames(fileOf(name)).map(fileOf).includes(fileOf(path));
}

/** A note on a match that depends on the current directory: it hides a file on PATH, as `node.js` hides `node.exe`, or a relative entry led to it. */
export function* cwdNote(
  given: Search,
  name: string,
  match: Candidate,
): Task<Problem | undefined> {
  const search = withoutPrompts(given), { host } = search;
  if (!dependsOnCwd(search, match)) return undefined;
  const { path, source } = match;
  const other = yield* findFirst(search.with({ safe: true }), [name]);
  const hidesOther = other && (yield* realPathOrGiven(host, path)) !==
      (yield* realPathOrGiven(host, other));
  if (hidesOther) {
    return {
      code: "cwd-hides-path",
      subject: path,
      message:
        `${path} is found through the current directory, and hides ${other}`,
      fix:
        "if you meant the one on PATH, give its full path, or rename this one",
    };
  }
  return source.kind !== "path" || !source.entry ? undefined : {
    code: "relative-match",
    subject: path,
    message:
      `${path} is found through the relative PATH entry ${source.entry}, which depends on the current directory`,
    fix: "if you trust that file, give its path, or make the entry absolute",
  };
}

/** A file in the current directory that we skipped, but that the launcher itself would run in place of our match. */
export function* skippedCwdNote(
  search: Search,
  name: string,
  match: Candidate,
): Task<Problem | undefined> {
  const skipped = yield* skippedInCwd(withoutPrompts(search), name);
  const relative = `.${search.syntax.separator}${name}`;
  return skipped && {
    code: "cwd-hides-path",
    subject: skipped.path,
    message:
      `${skipped.path} is in the current directory, so it was skipped, but a shell would run it in place of ${match.path}`,
    fix: `if you meant that one, run it as ${commandLine(search, [relative])}`,
  };
}

function* executionPolicyNote(
  search: Search,
  name: string,
  path: string,
): Task<Problem> {
  const batch = path.replace(/ps1$/i, "cmd");
  const isOnPath = search.isSearchedFor(name) &&
    hasAskedName(search, name, path);
  const word = isOnPath ? search.syntax.split(batch)[1] : batch;
  return {
    code: "execution-policy",
    subject: path,
    message:
      `${path} is a PowerShell script, which the execution policy may block`,
    fix: (yield* inspect(search.host, batch))
      ? `if it is blocked, run ${
        commandLine(search, [word])
      }, to which the policy does not apply`
      : "if it is blocked, see why with Get-ExecutionPolicy -List",
  };
}

/** A note on a batch file, unless this runtime's `spawn` starts it under the same name. */
function* spawnNote(
  search: Search,
  name: string,
  path: string,
): Task<Problem | undefined> {
  const spawn = search.with({ rules: "spawn" });
  const refused = spawn.rules.refusesBatchName && isBatchFile(name);
  const other = refused ? undefined : yield* findFirst(spawn, [name]);
  if (other?.toLowerCase() === path.toLowerCase()) return undefined;
  const instead = other ? `, and picks ${other}` : "";
  return {
    code: "not-for-spawn",
    subject: path,
    message: `${path} is a batch file: a terminal runs it, but ${
      spawnName(spawn)
    } will not start it${instead}`,
    fix: `in a program, ${USE_TOOL}`,
  };
}

/** A note on a script that a Windows shell has picked. */
export function* windowsScriptNote(
  given: Search,
  name: string,
  path: string,
): Task<Problem | undefined> {
  const search = withoutPrompts(given), { rulesName, syntax } = search;
  if (syntax.platform !== "windows" || rulesName === "dos") return undefined;
  if (isBatchFile(path)) return yield* spawnNote(search, name, path);
  const hasPolicy = rulesName === "powershell" && /\.ps1$/i.test(path);
  return hasPolicy ? yield* executionPolicyNote(search, name, path) : undefined;
}
