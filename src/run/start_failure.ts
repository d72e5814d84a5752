import { fullHost } from "../hosts/full_host.ts";
import type { OsError } from "../core/port/os_error.ts";
import { mayExist, withinPermissions } from "../core/port/permissions.ts";
import { run } from "../core/port/task.ts";
import { problemLine } from "../analysis/problems/problem.ts";
import { Search } from "../core/resolver/search.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import { isBatchFile } from "../core/rules/path_ext.ts";
import { checkStart } from "../analysis/start/check_start.ts";
import { longPathProblem } from "../analysis/start/long_path.ts";
import { printable, quoted } from "../core/text/printable.ts";

/** The whole environment and the directory of a child. */
type ChildContext = Pick<WhichOptions, "env" | "cwd">;

/** The cause and fix, if the file surely cannot start with the child's environment and directory, or is a batch file that gets no PATH. */
export async function startProblem(
  path: string,
  child: ChildContext,
): Promise<string | undefined> {
  const search = new Search(child, fullHost());
  // Ignore an error of the diagnosis, which must not hide the call's own.
  const start = await run(checkStart(search, [path])).catch(() => undefined);
  const needsCmd = search.host.platform === "windows" && isBatchFile(path);
  const cause = start?.starts === false
    ? start.problems[0]
    : needsCmd && longPathProblem(search);
  return cause ? problemLine(cause) : undefined;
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

/** Why `spawn` failed. Its own error is the same ENOENT for a missing program, directory, interpreter or loader. */
export async function whyNotStarted(
  error: OsError,
  path: string,
  child: ChildContext,
): Promise<string> {
  const { cwd } = child;
  const host = fullHost();
  const directory = new Search({ cwd }, host).cwd();
  if (
    cwd !== undefined &&
    (!directory || (await host.inspect(directory))?.kind !== "directory")
  ) {
    return `its cwd ${quoted(cwd)} is not a directory`;
  }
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
