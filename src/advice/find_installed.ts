/** The places in which to look for a program that is not on PATH. */

import { findBeside, findIn } from "../installs/in_directory.ts";
import { searchKnownDirectories } from "../installs/known_directories.ts";
import { savedPath } from "../installs/saved_path.ts";
import { isStub } from "../installs/stubs/mod.ts";
import type { Task } from "../port/task.ts";
import { findFirst } from "../resolver/find.ts";
import { placesOf } from "../resolver/path_cache.ts";
import { Search, withoutPrompts } from "../resolver/search.ts";
import { checkStart } from "../start/check_start.ts";

/** The search for looking off PATH. It keeps only the options that say what counts as a program. */
export function offPathSearch(
  { options: { rules, pathExt, env, cwd, executable, exclude }, host }: Search,
): Search {
  return withoutPrompts(
    new Search({ rules, pathExt, env, cwd, executable, exclude }, host),
  );
}

export function* inProject(
  search: Search,
  name: string,
): Task<string | undefined> {
  const only = { path: [], implicitCwd: false, localBins: true };
  const project = new Search({ ...search.options, ...only }, search.host);
  return yield* findFirst(project, [name]);
}

/** A program in the `bin` of a PATH entry, which was probably meant to be that `bin`. */
export function* belowEntry(
  given: Search,
  name: string,
): Task<string | undefined> {
  const search = offPathSearch(given), { syntax } = search;
  const below = syntax.platform === "windows"
    ? ["bin", "cmd", "Scripts"]
    : ["bin"];
  for (const { prefix, source } of yield* placesOf(given)) {
    if (source.kind !== "path" || !syntax.isAbsolute(source.entry)) continue;
    for (const bin of below) {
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
    const { starts, missingInterpreter } = yield* checkStart(
      search,
      [path],
      name,
    );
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

export function* findInterpreter(
  search: Search,
  script: string,
  name: string,
): Task<string | undefined> {
  return (yield* findBeside(search, script, name)) ??
    (yield* inProject(search, name)) ?? (yield* inKnownPlace(search, name));
}
