import { InstallFinder } from "../analysis/advice/find_installed.ts";
import { startProblems } from "../analysis/advice/off_path_problems.ts";
import { fullHost } from "../hosts/full_host.ts";
import { ignore, type OsError } from "../core/port/os_error.ts";
import { mayExist, withinPermissions } from "../core/port/permissions.ts";
import { run, type Task } from "../core/port/task.ts";
import { type Problem, problemLine } from "../analysis/problems/problem.ts";
import { Search } from "../core/resolver/search.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import { isBatchFile } from "../core/rules/path_ext.ts";
import { checkStart } from "../analysis/start/check_start.ts";
import { longPathProblem } from "../analysis/start/long_path.ts";
import { printable } from "../core/text/printable.ts";

/** The whole environment and the directory of a child. */
type ChildContext = Pick<WhichOptions, "env" | "cwd">;

function* causeOf(search: Search, path: string): Task<Problem | undefined> {
  const start = yield* checkStart(search, [path]);
  if (!start.starts) {
    const finder = new InstallFinder(search, "tool");
    return (yield* startProblems(finder, path, start))[0];
  }
  const needsCmd = search.host.platform === "windows" && isBatchFile(path);
  return needsCmd ? longPathProblem(search) : undefined;
}

/** The cause and fix that `explain` gives, if the file surely cannot start with the child's environment and directory, or is a batch file that gets no PATH. */
export async function startProblem(
  path: string,
  child: ChildContext,
): Promise<string | undefined> {
  // Ignore an error of the diagnosis, which must not hide the call's own.
  const cause = await run(causeOf(new Search(child, fullHost()), path)).catch(
    ignore,
  );
  return cause && problemLine(cause);
}

const TOO_MANY_ARGUMENTS =
  "too many arguments, or too large an argument or environment; fix: pass less in one call, or pass it in a file or on stdin";
const CLOSE_IT = "fix: close it, or wait for the program that has it open";

/** The system's errors that tell their cause: Node's code, the system's own number, and the cause in words. */
const KNOWN_ERRORS = {
  posix: [
    ["E2BIG", 7, TOO_MANY_ARGUMENTS],
    ["ETXTBSY", 26, `the file is still open for writing; ${CLOSE_IT}`],
  ],
  windows: [
    ["ENAMETOOLONG", 206, TOO_MANY_ARGUMENTS],
    ["EBUSY", 32, `the file is still open for writing, or locked; ${CLOSE_IT}`],
  ],
} as const;

/** Why `spawn` failed. Its own error is the same ENOENT for a missing program, interpreter or loader. */
export async function whyNotStarted(
  error: OsError,
  path: string,
  child: ChildContext,
): Promise<string> {
  const host = fullHost();
  for (const [code, number, why] of KNOWN_ERRORS[host.platform]) {
    // Deno gives some errors no code, but ends its message with the number.
    const isNumber = error.message.endsWith(`(os error ${number})`);
    if (error.code === code || isNumber) return why;
  }
  if (!await run(mayExist(withinPermissions(host), path))) {
    return "the file is missing";
  }
  return await startProblem(path, child) ?? printable(error.message);
}
