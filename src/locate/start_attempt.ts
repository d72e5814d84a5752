/** Finds the PATH with which a located file starts. */

import {
  directoriesBeside,
  type FoundFile,
} from "../analysis/installs/off_path_search.ts";
import type { Task } from "../core/port/task.ts";
import { childSearch, type Search } from "../core/resolver/search.ts";
import { entriesOf, joinEntries } from "../core/rules/path_list.ts";
import { checkStart, type StartCheck } from "../analysis/start/check_start.ts";
import type { ProgramSearch } from "./program_search.ts";

export interface StartAttempt {
  /** The PATH with which the file starts. Absent if it does not. */
  readonly PATH?: string;
  /** The interpreter that PATH lacks, or has only as a stub, if that is all that is wrong. */
  readonly wantedInterpreter?: string;
  /** Whether its interpreter is a stub. */
  readonly runsStub?: boolean;
  /** Why it does not start. */
  readonly failure?: StartCheck;
}

/** A PATH with these directories first. The rest is the environment's, whatever `path` the lookup was given. */
function pathWith(search: Search, directories: readonly string[]): string {
  const { splitPath, syntax } = search.rules;
  const given = search.env("PATH");
  if (directories.length === 0 && given !== undefined) return given;
  // Of a default path, keep only the absolute entries: it may hold `.`, which the child would not have searched.
  const inherited = given
    ? entriesOf(given, splitPath)
    : entriesOf(search.defaultPath(), splitPath).filter(syntax.isAbsolute);
  return joinEntries(
    [...new Set([...directories, ...inherited])],
    syntax.platform,
  );
}

function* tryWith(
  search: Search,
  path: string,
  directories: readonly string[],
): Task<StartAttempt> {
  const PATH = pathWith(search, directories);
  const { rules, executable } = search.options;
  if (executable === false) return { PATH };
  const child = childSearch(search, {
    rules,
    path: PATH,
    localBins: false,
  });
  const start = yield* checkStart(child, [path]);
  const name = start.missingInterpreter ?? start.stubInterpreter;
  const wantedInterpreter = name && search.isSearchedFor(name)
    ? name
    : undefined;
  return start.starts
    ? { PATH, wantedInterpreter, runsStub: start.stubInterpreter !== undefined }
    : { wantedInterpreter, failure: start };
}

/** Tries the file with each interpreter that `visitInterpreters` finds, until it lacks nothing. */
function* tryInterpreters(
  search: Search,
  file: FoundFile,
  visitInterpreters: (found: (it: FoundFile) => Task<boolean>) => Task<unknown>,
): Task<StartAttempt | undefined> {
  let best: StartAttempt | undefined;
  yield* visitInterpreters(function* ({ directory, pathPrefix }) {
    const directories = [...file.pathPrefix, directory, ...pathPrefix];
    const attempt = yield* tryWith(search, file.path, directories);
    if (attempt.PATH !== undefined && !attempt.wantedInterpreter) {
      best = attempt;
    }
    return best !== undefined;
  });
  return best;
}

/** Tries the file as it is, and then with the interpreter that lies beside it. */
export function* tryToStart(
  { offPath }: ProgramSearch,
  file: FoundFile,
): Task<StartAttempt> {
  const { search } = offPath;
  const first = yield* tryWith(search, file.path, file.pathPrefix);
  const name = first.wantedInterpreter;
  if (!name) return first;
  const better = yield* tryInterpreters(search, file, function* (found) {
    for (const origin of yield* directoriesBeside(search, file.path)) {
      if (yield* offPath.inDirectory(name, origin, { found })) return;
    }
  });
  return better ?? first;
}

/** Locates the interpreter too, as for a global npm package whose `node` is Homebrew's. `undefined` if none helps. */
export function withInterpreter(
  programs: ProgramSearch,
  file: FoundFile,
  name: string,
): Task<StartAttempt | undefined> {
  return tryInterpreters(programs.offPath.search, file, function* (found) {
    if (yield* programs.visitPath(name, found)) return;
    yield* programs.visitTheRest(name, found);
  });
}
