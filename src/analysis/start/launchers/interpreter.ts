/** Whether a launcher finds its interpreter. */

import { canRead } from "../../../core/port/permissions.ts";
import type { Task } from "../../../core/port/task.ts";
import { findFirst } from "../../../core/resolver/find.ts";
import { placesForName } from "../../../core/resolver/path_cache.ts";
import type { Search } from "../../../core/resolver/search.ts";
import { recreateFix } from "../../installs/virtualenvs.ts";
import type { Problem } from "../../problems/problem.ts";
import { isInterpreter, isShell } from "../kernel/interpreters.ts";
import { installOrReach } from "../kernel/script_problems.ts";
import type { Command, Launcher } from "./launcher.ts";

export interface Interpreter extends Command {
  /** Absent if it is not found. */
  readonly path?: string;
}

/** The interpreter of a launcher, found as the launcher would find it. `undefined` if we cannot tell. */
export function* interpreterOf(
  search: Search,
  { commands }: Launcher,
): Task<Interpreter | undefined> {
  // Judge only a name that we know: the message repeats it, and any other may be a builtin of the shell.
  const wanted = commands.find(({ name, need }) =>
    need === "likely" || need === "required" &&
      (isInterpreter(name) || isShell(name) || search.syntax.isPathLike(name))
  );
  if (!wanted) return undefined;
  const path = yield* findFirst(search, wanted.tries);
  if (path) return { ...wanted, path };
  // Assume that it is in a directory that we may not read.
  const places = yield* placesForName(search, wanted.name);
  return places.every(({ directory }) => canRead(search.host, directory))
    ? wanted
    : undefined;
}

/** `name` is an interpreter or a shell that we know, or a path. */
export function* launcherLacks(
  search: Search,
  { path, form }: Launcher,
  name: string,
): Task<Problem> {
  const about = { code: "missing-interpreter", subject: path } as const;
  const runs = `${path} is a launcher that runs ${name}`;
  const windows = search.syntax.platform === "windows";
  if (search.syntax.isPathLike(name)) {
    const correctIt = windows && isShell(name)
      ? "run it from Git Bash, or correct the script's #! and install its package again"
      : "correct the script's #!, and install its package again";
    return {
      ...about,
      message: `${runs}, which does not exist`,
      fix: (yield* recreateFix(search, path, name)) ?? form?.fix ?? correctIt,
    };
  }
  return {
    ...about,
    message: `${runs}, which is not on PATH`,
    fix: windows && /^(?:ba)?sh$/.test(name)
      ? `install Git for Windows, which has ${name}`
      : installOrReach(name),
  };
}
