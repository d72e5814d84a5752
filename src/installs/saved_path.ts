import { savedEnvironment } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import type { Search } from "../resolver/search.ts";
import { expandVariables, readVariable } from "../rules/environment.ts";
import { splitAsCmd } from "../rules/path_list.ts";

const MAX_LENGTH = 32_767;

/** The absolute directories of the PATH that Windows gives a new program: the machine's, then the user's. */
export function* savedPath(search: Search): Task<string[]> {
  const { host, syntax } = search;
  if (host.platform !== "windows") return [];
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
    )
    .filter((entry) => syntax.isAbsolute(entry) && !entry.includes("\0"))
    .map((entry) => syntax.resolve(entry, search)!);
}
