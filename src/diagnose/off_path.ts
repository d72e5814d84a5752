/** A program that is installed, but not in a directory on PATH. */

import { findBeside, findIn } from "../installs/in_directory.ts";
import { searchKnownDirectories } from "../installs/known_directories.ts";
import { savedPath } from "../installs/saved_path.ts";
import { isStub } from "../installs/stubs/mod.ts";
import type { Task } from "../port/task.ts";
import { findFirst } from "../resolver/find.ts";
import { placesOf } from "../resolver/path_cache.ts";
import { Search, withoutPrompts } from "../resolver/search.ts";
import { dirname, pathKey } from "../rules/syntax.ts";
import { checkStart } from "../start/check_start.ts";
import type { Problem } from "../start/problem.ts";
import { addToPath } from "./add_to_path.ts";

/** The search for looking off PATH. It keeps only the options that say what counts as a program. */
function offPathSearch(
  { options: { rules, pathExt, env, cwd, executable, exclude }, host }: Search,
): Search {
  return withoutPrompts(
    new Search({ rules, pathExt, env, cwd, executable, exclude }, host),
  );
}

function* inProject(search: Search, name: string): Task<string | undefined> {
  const only = { path: [], implicitCwd: false, localBins: true };
  const project = new Search({ ...search.options, ...only }, search.host);
  return yield* findFirst(project, [name]);
}

/** The first program in a known place or in macOS's saved PATH that would start, or else the first that exists. */
function* inKnownPlace(search: Search, name: string): Task<string | undefined> {
  let best: string | undefined;
  function* visit(directory: string): Task<boolean> {
    const path = yield* findIn(search, directory, name);
    if (!path || (yield* isStub(search, path))) return false;
    const { starts, missingInterpreter } = yield* checkStart(search, [path]);
    const usable = starts || missingInterpreter !== undefined;
    if (usable || !best) best = path;
    return usable;
  }
  if (yield* searchKnownDirectories(search, visit)) return best;
  const saved = search.host.platform === "posix"
    ? yield* savedPath(search)
    : [];
  for (const directory of saved) if (yield* visit(directory)) break;
  return best;
}

function* inSavedPath(search: Search, name: string): Task<Problem | undefined> {
  const { host, syntax } = search;
  const saved = host.platform === "windows" ? yield* savedPath(search) : [];
  if (saved.length === 0) return undefined;
  // Skip the directories that this process already has, since a restart would change nothing.
  const own = (yield* placesOf(new Search({ safe: true }, host)))
    .map(({ directory }) => pathKey(syntax, directory));
  for (const directory of saved) {
    if (own.includes(pathKey(syntax, directory))) continue;
    const path = yield* findIn(search, directory, name);
    if (path === undefined) continue;
    return {
      code: "stale-path",
      subject: path,
      message:
        `${path} is on the PATH that Windows has saved, but this process still has an older one`,
      fix: "restart this program, and the terminal or editor that started it",
    };
  }
}

/** Where a name that missed is installed, and how to reach it. */
export function* offPathProblem(
  given: Search,
  name: string,
): Task<Problem | undefined> {
  const search = offPathSearch(given);
  const stale = yield* inSavedPath(search, name);
  if (stale) return stale;
  const local = yield* inProject(search, name);
  const path = local ?? (yield* inKnownPlace(search, name));
  if (path === undefined) return undefined;
  const { fix, remark } = addToPath(given, dirname(search.syntax, path));
  return {
    code: "off-path",
    subject: path,
    message: local
      ? `it is installed as ${path}, which only npx and package scripts have on PATH`
      : `it is installed as ${path}, in a directory that is not on PATH${remark}`,
    fix,
  };
}

/** Turns "install it" into "add its directory", if the interpreter that `env` missed is installed. */
export function* withInterpreterOffPath(
  given: Search,
  missing: Problem,
  name: string,
): Task<Problem> {
  const search = offPathSearch(given);
  const path = (yield* findBeside(search, missing.subject, name)) ??
    (yield* inProject(search, name)) ?? (yield* inKnownPlace(search, name));
  if (path === undefined) return missing;
  const { fix, remark } = addToPath(given, dirname(search.syntax, path));
  return {
    ...missing,
    message:
      `${missing.message}: it is installed as ${path}, off PATH${remark}`,
    fix,
  };
}
