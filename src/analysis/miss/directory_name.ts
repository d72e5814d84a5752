/** A name that is the path of a program's folder, as in a setting that wants the program itself. */

import { inspect } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import { findCommands } from "../../core/resolver/commands.ts";
import {
  childSearch,
  type Search,
  withoutPrompts,
} from "../../core/resolver/search.ts";
import { prefixOf } from "../../core/rules/syntax.ts";
import type { Problem } from "../problems/problem.ts";

/** Where a folder keeps its programs. Git for Windows has `cmd`, a virtualenv `Scripts`, and a Mac app the last. */
const INSIDE = ["", "cmd", "bin", "Scripts", "Contents/MacOS"];

/** The program that the folder is named for, as `Python312` or `nodejs` is, or else its only one. */
function* evidentProgram(
  search: Search,
  directory: string,
): Task<string | undefined> {
  const path = INSIDE.map((it) => prefixOf(search.syntax, directory) + it);
  const changes = { path, safe: true, localBins: false };
  const commands = yield* findCommands(childSearch(search, changes));
  const folder = directory.toLowerCase().split(/[\\/]/)
    .findLast((it) => !/^(?:bin|cmd|scripts|)$/.test(it)) ?? "";
  // The commands are sorted, so the last that fits has the longest name.
  const named = commands.findLast(({ name }) =>
    folder.startsWith(name.toLowerCase()) &&
    /^(?:$|js$|[^a-z])/.test(folder.slice(name.length))
  );
  return (named ?? (commands.length === 1 ? commands[0] : undefined))?.path;
}

/** The problem of a name that is a path, if a directory is there. */
export function* directoryProblem(
  given: Search,
  name: string,
): Task<Problem | undefined> {
  const search = withoutPrompts(given), { host, syntax } = search;
  const path = syntax.isPathLike(name) && !name.includes("\0") &&
    syntax.resolve(name, search);
  if (!path || (yield* inspect(host, path))?.kind !== "directory") return;
  const program = yield* evidentProgram(search, path);
  return {
    code: "directory",
    subject: path,
    message: `${path} is a directory`,
    fix: program ? `use ${program}` : "give the path of the program itself",
  };
}
