import { runtimeHost } from "../hosts/runtime_host.ts";
import { run } from "../port/task.ts";
import { Search } from "../resolver/search.ts";
import { startOf } from "../start/check_start.ts";
import { printable, quoted } from "../text/printable.ts";
import { childEnv } from "./environment.ts";
import type { Settings } from "./options.ts";

/** The cause and fix, if the file surely cannot start with the child's environment and directory. */
export async function startFault(
  path: string,
  settings: Settings,
): Promise<string | undefined> {
  const search = new Search(
    { env: childEnv(settings), cwd: settings.cwd },
    runtimeHost(),
  );
  // The call's own failure must not be lost to one of the diagnosis.
  const start = await run(startOf(search, [path])).catch(() => undefined);
  const [cause] = start?.starts === false ? start.problems : [];
  return cause && printable(`${cause.message}; fix: ${cause.fix}`);
}

/** `spawn` blames the program for a missing directory, interpreter or loader, with the same ENOENT. */
export async function whyNotStarted(
  error: Error,
  path: string,
  settings: Settings,
): Promise<string> {
  const { cwd } = settings;
  const host = runtimeHost();
  const directory = new Search({ cwd }, host).cwd();
  if (
    cwd !== undefined &&
    (!directory || (await host.inspect(directory))?.kind !== "directory")
  ) {
    return `its cwd ${quoted(cwd)} is not a directory`;
  }
  const fault = await startFault(path, settings);
  if (fault) return fault;
  return (error as { code?: string }).code === "ENOENT"
    ? "the file or its interpreter is missing"
    : printable(error.message);
}
