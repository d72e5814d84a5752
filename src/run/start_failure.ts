import { fullHost } from "../hosts/full_host.ts";
import { run } from "../core/port/task.ts";
import { problemLine } from "../analysis/problems/problem.ts";
import { Search } from "../core/resolver/search.ts";
import { isBatchFile } from "../core/rules/path_ext.ts";
import { checkStart } from "../analysis/start/check_start.ts";
import { longPathProblem } from "../analysis/start/long_path.ts";
import { printable, quoted } from "../core/text/printable.ts";
import { childEnv } from "./child_env.ts";
import type { CallOptions } from "./run_options.ts";

/** The cause and fix, if the file surely cannot start with the child's environment and directory, or is a batch file that gets no PATH. */
export async function startProblem(
  path: string,
  options: CallOptions,
): Promise<string | undefined> {
  const search = new Search(
    { env: childEnv(options), cwd: options.cwd },
    fullHost(),
  );
  // Ignore an error of the diagnosis, which must not hide the call's own.
  const start = await run(checkStart(search, [path])).catch(() => undefined);
  const needsCmd = search.host.platform === "windows" && isBatchFile(path);
  const cause = start?.starts === false
    ? start.problems[0]
    : needsCmd && longPathProblem(search);
  return cause ? problemLine(cause) : undefined;
}

/** Why `spawn` failed. Its own error is the same ENOENT for a missing program, directory, interpreter or loader. */
export async function whyNotStarted(
  error: Error,
  path: string,
  options: CallOptions,
): Promise<string> {
  const { cwd } = options;
  const host = fullHost();
  const directory = new Search({ cwd }, host).cwd();
  if (
    cwd !== undefined &&
    (!directory || (await host.inspect(directory))?.kind !== "directory")
  ) {
    return `its cwd ${quoted(cwd)} is not a directory`;
  }
  const problem = await startProblem(path, options);
  if (problem) return problem;
  return (error as { code?: string }).code === "ENOENT"
    ? "the file or its interpreter is missing"
    : printable(error.message);
}
