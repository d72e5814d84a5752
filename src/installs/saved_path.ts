import { readText } from "../hosts/read_text.ts";
import { isMac, readDir, savedEnvironment } from "../port/calls.ts";
import type { FsHost } from "../port/fs_host.ts";
import type { Task } from "../port/task.ts";
import type { Search } from "../resolver/search.ts";
import { expandVariables, readVariable } from "../rules/environment.ts";
import { splitAsCmd } from "../rules/path_list.ts";

const MAX_LENGTH = 32_767;

/** The PATH that Windows gives a new program: the machine's entries, then the user's. */
function* inRegistry(search: Search): Task<string[]> {
  const { host } = search;
  const machine = (yield* savedEnvironment(host, "HKLM")) ?? {};
  const user = (yield* savedEnvironment(host, "HKCU")) ?? {};
  // A saved variable wins over the process's, since an installer saves it together with the entry that uses it.
  const read = (name: string) =>
    readVariable(user, name, true) ?? readVariable(machine, name, true) ??
      search.env(name, true) ?? host.env(name, true);
  // Expand a second time, since a saved variable may use another, as in `%USERPROFILE%\go`.
  const value = (name: string) => {
    const text = name.toUpperCase() === "PATH" ? undefined : read(name);
    return text && expandVariables(text, read).slice(0, MAX_LENGTH);
  };
  return [machine, user]
    .flatMap((saved) =>
      splitAsCmd(
        expandVariables(readVariable(saved, "PATH", true) ?? "", value),
      )
    );
}

/** The PATH that macOS gives a login shell, as path_helper(8) builds it: one entry on each line of these files. */
function* inEtcPaths(host: FsHost): Task<string[]> {
  const names = [...(yield* readDir(host, "/etc/paths.d")) ?? []].sort();
  const entries: string[] = [];
  for (const file of ["paths", ...names.map((it) => `paths.d/${it}`)]) {
    const text = yield* readText(host, `/etc/${file}`, MAX_LENGTH);
    entries.push(...text?.split(/\r?\n/) ?? []);
  }
  return entries;
}

/** The absolute directories of the PATH that installers save for the system, on Windows and macOS. */
export function* savedPath(search: Search): Task<string[]> {
  const { host, syntax } = search;
  const entries = host.platform === "windows"
    ? yield* inRegistry(search)
    : isMac(host)
    ? yield* inEtcPaths(host)
    : [];
  return entries
    .filter((entry) => syntax.isAbsolute(entry) && !entry.includes("\0"))
    .map((entry) => syntax.resolve(entry, search)!);
}
