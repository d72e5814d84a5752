/** Finds the environment variables that a located file needs in order to start. */

import { findBeside } from "../installs/in_directory.ts";
import type { Task } from "../port/task.ts";
import { Search } from "../resolver/search.ts";
import { entriesOf, joinEntries } from "../rules/path_list.ts";
import { dirname } from "../rules/syntax.ts";
import { checkStart } from "../start/check_start.ts";
import type { Located } from "./options.ts";
import type { LocateCandidate, Sources } from "./sources.ts";
import { trustsFile } from "./trust.ts";

type ExtraEnv = Located["env"];

/** `env` is present if the file starts. Otherwise `missingInterpreter` is, if that is all that it lacks. */
export interface StartAttempt {
  readonly env?: ExtraEnv;
  readonly missingInterpreter?: string;
}

/** A PATH with these directories first. The rest is the environment's, whatever `path` the lookup was given. */
function extraEnvFor(search: Search, directories: readonly string[]): ExtraEnv {
  if (directories.length === 0) return {};
  const { splitPath, syntax } = search.rules;
  // Of a default path, keep only the absolute entries: it may hold `.`, which the child would not have searched.
  const given = search.env("PATH");
  const inherited = given
    ? entriesOf(given, splitPath)
    : entriesOf(search.defaultPath(), splitPath).filter(syntax.isAbsolute);
  const entries = new Set([...directories, ...inherited]);
  return { PATH: joinEntries([...entries], syntax.platform) };
}

function* tryWith(
  search: Search,
  path: string,
  directories: readonly string[],
): Task<StartAttempt> {
  const extra = extraEnvFor(search, directories);
  const { rules, pathExt, env, cwd, executable } = search.options;
  if (executable === false) return { env: extra };
  const child = new Search(
    { rules, pathExt, env, cwd, path: extra.PATH },
    search.host,
  );
  const { starts, missingInterpreter } = yield* checkStart(child, [path]);
  return starts ? { env: extra } : { missingInterpreter };
}

/** Tries the file as it is, and then with the interpreter that lies beside it. */
export function* tryToStart(
  search: Search,
  { path, pathPrefix }: LocateCandidate,
): Task<StartAttempt> {
  const first = yield* tryWith(search, path, pathPrefix);
  const beside = first.missingInterpreter &&
    (yield* findBeside(search, path, first.missingInterpreter));
  if (!beside) return first;
  const directory = dirname(search.syntax, beside);
  if (!(yield* trustsFile(search, directory, beside))) return first;
  const again = yield* tryWith(search, path, [...pathPrefix, directory]);
  return again.env ? again : first;
}

/** Locates the interpreter too, as for a global npm package whose `node` is Homebrew's. */
export function* withInterpreter(
  sources: Sources,
  candidate: LocateCandidate,
  name: string,
): Task<ExtraEnv | undefined> {
  const search = sources.offPathSearch;
  let env: ExtraEnv | undefined;
  function* visit({ directory, pathPrefix }: LocateCandidate): Task<boolean> {
    const directories = [...candidate.pathPrefix, directory, ...pathPrefix];
    env = (yield* tryWith(search, candidate.path, directories)).env;
    return env !== undefined;
  }
  if (!(yield* sources.onPath(name, visit))) {
    yield* sources.offPath(name, visit);
  }
  return env;
}
