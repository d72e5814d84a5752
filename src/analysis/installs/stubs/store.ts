import { inspect, readDir, readLink } from "../../../core/port/calls.ts";
import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";

/** Whether a file is the `python.exe` or `python3.exe` that Windows ships, which only offers the Microsoft Store. */
export function* isStoreStub(
  { host, syntax }: Search,
  path: string,
): Task<boolean> {
  if (!/[\\/]Microsoft[\\/]WindowsApps[\\/]python3?\.exe$/i.test(path)) {
    return false;
  }
  const target = yield* readLink(host, path);
  if (target !== undefined) return /AppInstallerPythonRedirector/i.test(target);
  // Not every runtime can read an alias, so look for an installed Python's own alias in a directory beside it.
  const [prefix, file] = syntax.split(path);
  for (const name of (yield* readDir(host, prefix.slice(0, -1))) ?? []) {
    if (!name.startsWith("PythonSoftwareFoundation.")) continue;
    if (yield* inspect(host, prefix + name + syntax.separator + file)) {
      return false;
    }
  }
  return true;
}
