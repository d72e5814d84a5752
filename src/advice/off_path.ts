/** A program that is installed, but not in a directory on PATH. */

import { findBeside, findIn } from "../installs/in_directory.ts";
import { searchKnownDirectories } from "../installs/known_directories.ts";
import { savedPath } from "../installs/saved_path.ts";
import { isStub } from "../installs/stubs/mod.ts";
import type { Task } from "../port/task.ts";
import { findFirst } from "../resolver/find.ts";
import { placesOf } from "../resolver/path_cache.ts";
import { pathEntries } from "../resolver/places.ts";
import { Search, withoutPrompts } from "../resolver/search.ts";
import { dirname, pathKey } from "../rules/syntax.ts";
import { checkStart } from "../start/check_start.ts";
import { interpreterOf } from "../start/launcher.ts";
import type { Problem } from "../start/problem.ts";
import { addToPath } from "./add_to_path.ts";
import { howToReach } from "./reach.ts";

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

/** A program in the `bin` of a PATH entry, which was probably meant to be that `bin`. */
function* belowEntry(given: Search, name: string): Task<string | undefined> {
  const search = offPathSearch(given), { syntax } = search;
  const below = syntax.platform === "windows"
    ? ["bin", "cmd", "Scripts"]
    : ["bin"];
  for (const { prefix, source } of yield* placesOf(given)) {
    for (
      const bin of source.kind === "path" && syntax.isAbsolute(source.entry)
        ? below
        : []
    ) {
      const path = yield* findIn(search, prefix + bin, name);
      if (path) return path;
    }
  }
}

/** The first program in a known place or in macOS's saved PATH that would start, or else the first that exists. */
export function* inKnownPlace(
  given: Search,
  name: string,
): Task<string | undefined> {
  const search = offPathSearch(given);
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

function* findInterpreter(
  search: Search,
  script: string,
  name: string,
): Task<string | undefined> {
  return (yield* findBeside(search, script, name)) ??
    (yield* inProject(search, name)) ?? (yield* inKnownPlace(search, name));
}

/** The interpreter that a program lacks when PATH has these entries. */
function* lackingInterpreter(
  search: Search,
  program: string,
  path: readonly string[],
): Task<string | undefined> {
  const child = new Search({ ...search.options, path }, search.host);
  const { starts, missingInterpreter } = yield* checkStart(child, [program]);
  const interpreter = starts ? yield* interpreterOf(child, program) : undefined;
  return interpreter && !interpreter.path
    ? interpreter.name
    : missingInterpreter;
}

/** Where a name that missed is installed, and how to reach it. */
export function* offPathProblem(
  given: Search,
  name: string,
): Task<Problem | undefined> {
  const search = offPathSearch(given), { syntax } = search;
  const stale = yield* inSavedPath(search, name);
  if (stale) return stale;
  const local = yield* inProject(search, name);
  const below = local ? undefined : yield* belowEntry(given, name);
  const path = local ?? below ?? (yield* inKnownPlace(search, name));
  if (path === undefined) return undefined;
  // Add its interpreter's directory too, so that the fix uncovers no second fault.
  const lacking = yield* lackingInterpreter(search, path, pathEntries(given));
  const interpreter = lacking &&
    (yield* findInterpreter(search, path, lacking));
  const directories = [
    ...new Set([path, interpreter || path].map((it) => dirname(syntax, it))),
  ];
  const about = { code: "off-path", subject: path } as const;
  const installed = `it is installed as ${path}`;
  if (local && !lacking) {
    const message =
      `${installed}, which only npx and package scripts have on PATH`;
    return { ...about, message, fix: addToPath(given, directories) };
  }
  const needs = lacking
    ? `, and needs ${interpreter || `${lacking}, which is not found`}`
    : "";
  const entry = below ? ` (only ${dirname(syntax, directories[0])} is)` : "";
  const { fix, remark } = yield* howToReach(given, directories, !lacking);
  const message =
    `${installed}, in a directory that is not on PATH${entry}${needs}. ${remark}`;
  return { ...about, message, fix };
}

/** Turns "install it" into how to reach it, if the interpreter that a script misses is installed. */
export function* withInterpreterOffPath(
  given: Search,
  missing: Problem,
  name: string,
): Task<Problem> {
  const search = offPathSearch(given);
  const path = yield* findInterpreter(search, missing.subject, name);
  if (path === undefined) return missing;
  const { fix, remark } = yield* howToReach(given, [
    dirname(search.syntax, path),
  ], false);
  const message =
    `${missing.message}: it is installed as ${path}, off PATH. ${remark}`;
  return { ...missing, message, fix };
}
