import type { Task } from "../../core/port/task.ts";
import { findFirst } from "../../core/resolver/find.ts";
import { childSearch, type Search } from "../../core/resolver/search.ts";
import { managerNamedBy } from "../installs/package_managers.ts";
import type { Problem } from "../problems/problem.ts";
import { commandLine } from "../shells/user_shell.ts";

/** The problem of a missing command, if it is the manager that `field`, the `packageManager` of `file`, names. */
export function* missingManager(
  search: Search,
  command: string,
  file: string,
  field: string,
): Task<Problem | undefined> {
  // Take only a plain version: the field may also be a URL, with a password or with any package behind it.
  const [, name, version] =
    /^(\w+)@(\d{1,4}\.\d+\.\d+(?:-[\w.]+)?)(?:\+|$)/.exec(field) ?? [];
  const manager = managerNamedBy(field);
  if (!manager || name !== command.replace(/\.(?:cmd|exe)$/, "")) return;
  // Give npm the major version alone. It would take `9.15.0-rc.tgz` for a file of the project, and install that.
  const major = parseInt(version, 10);
  const needsScript = major >= (manager.needsScriptSince ?? Infinity);
  // Advise npm, not Corepack: Node 25 dropped that, and older copies reject today's signatures.
  const install = commandLine(search, [
    ...["npm", "install", "--global"],
    ...needsScript ? [`--allow-scripts=${name}`] : [],
    `${manager.package ?? name}@${major}`,
  ]);
  const hasNpm = yield* findFirst(childSearch(search), ["npm"]);
  return {
    code: "missing-dependency",
    subject: command,
    message:
      `${file} asks for ${name} ${version} in its packageManager field, and ${name} is not installed`,
    fix: hasNpm ? install : `install it; with npm, that is: ${install}`,
  };
}
