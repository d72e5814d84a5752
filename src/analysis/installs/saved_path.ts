import { readText } from "../../hosts/read_text.ts";
import { isMac, readDir, savedEnvironment } from "../../core/port/calls.ts";
import type { FsHost } from "../../core/port/fs_host.ts";
import type { Task } from "../../core/port/task.ts";
import { machineEnv, type Search } from "../../core/resolver/search.ts";
import { splitAsCmd } from "../../core/rules/path_list.ts";
import { expandSavedVariables } from "./saved_variables.ts";

/** The PATH that Windows gives a new program: the machine's entries, then the user's. */
function* inRegistry(search: Search): Task<string[]> {
  const { host } = search;
  const hives = {
    HKLM: (yield* savedEnvironment(host, "HKLM")) ?? {},
    HKCU: (yield* savedEnvironment(host, "HKCU")) ?? {},
  };
  const saved = expandSavedVariables(hives, (it) => machineEnv(search, it));
  return splitAsCmd(saved.get("PATH")?.[1] ?? "");
}

/** The order of `find_compare` in path_helper.c: two names that start with a number go by that first. */
function byNumberThenName(a: string, b: string): number {
  return parseInt(a, 10) - parseInt(b, 10) || (a < b ? -1 : 1);
}

/** The PATH that macOS gives a login shell, as path_helper(8) builds it: one entry on each line of these files. */
function* inEtcPaths(host: FsHost): Task<string[]> {
  const names = [...(yield* readDir(host, "/etc/paths.d")) ?? []].sort(
    byNumberThenName,
  );
  const entries: string[] = [];
  for (const file of ["paths", ...names.map((it) => `paths.d/${it}`)]) {
    const text = yield* readText(host, `/etc/${file}`);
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
