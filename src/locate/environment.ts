/** Finds the environment variables that a located file needs in order to start. */

import { findBeside } from "../installs/in_directory.ts";
import { isStub } from "../installs/stubs/mod.ts";
import { canRead } from "../port/permissions.ts";
import type { Task } from "../port/task.ts";
import { findFirst } from "../resolver/find.ts";
import { placesFor } from "../resolver/path_cache.ts";
import { Search } from "../resolver/search.ts";
import { entriesOf, joinEntries } from "../rules/path_list.ts";
import { dirname } from "../rules/syntax.ts";
import { checkStart } from "../start/check_start.ts";
import { interpreterOf } from "./interpreter.ts";
import type { Located } from "./options.ts";
import type { LocateCandidate, Sources } from "./sources.ts";
import { trustsFile } from "./trust.ts";

type ExtraEnv = Located["env"];

export interface StartAttempt {
  /** Present if the file starts. */
  readonly env?: ExtraEnv;
  /** The interpreter that it lacks on PATH, if that is all that is wrong. */
  readonly missingInterpreter?: string;
  /** Whether its interpreter is a stub. */
  readonly runsStub?: boolean;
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

/** Checks the interpreter of a file that starts with `env`. `child` searches as that file will. */
function* checkInterpreter(
  child: Search,
  path: string,
  env: ExtraEnv,
): Task<StartAttempt> {
  const { name, optional } = (yield* interpreterOf(child, path)) ?? {};
  if (!name) return { env };
  const missingInterpreter = child.syntax.isPathLike(name) ? undefined : name;
  const found = yield* findFirst(child, [name]);
  if (found) {
    return (yield* isStub(child, found))
      ? { env, missingInterpreter, runsStub: true }
      : { env };
  }
  // Assume that it is in a directory that we may not read.
  const places = yield* placesFor(child, name);
  if (places.some(({ directory }) => !canRead(child.host, directory))) {
    return { env };
  }
  return { env: optional ? env : undefined, missingInterpreter };
}

function* tryWith(
  search: Search,
  path: string,
  directories: readonly string[],
): Task<StartAttempt> {
  const extra = extraEnvFor(search, directories);
  const { rules, pathExt, env, cwd, executable } = search.options;
  if (executable === false) return { env: extra };
  const childOptions = { pathExt, env, cwd, path: extra.PATH };
  const launcher = new Search({ ...childOptions, rules }, search.host);
  const { starts, missingInterpreter } = yield* checkStart(launcher, [path]);
  return starts
    ? yield* checkInterpreter(
      new Search(childOptions, search.host),
      path,
      extra,
    )
    : { missingInterpreter };
}

function lacksNothing({ env, missingInterpreter }: StartAttempt): boolean {
  return env !== undefined && missingInterpreter === undefined;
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
  return lacksNothing(again) ? again : first;
}

/** Locates the interpreter too, as for a global npm package whose `node` is Homebrew's. `undefined` if none helps. */
export function* withInterpreter(
  sources: Sources,
  candidate: LocateCandidate,
  name: string,
): Task<StartAttempt | undefined> {
  const search = sources.offPathSearch;
  let best: StartAttempt | undefined;
  function* visit({ directory, pathPrefix }: LocateCandidate): Task<boolean> {
    const directories = [...candidate.pathPrefix, directory, ...pathPrefix];
    const attempt = yield* tryWith(search, candidate.path, directories);
    if (lacksNothing(attempt)) best = attempt;
    return best !== undefined;
  }
  if (!(yield* sources.onPath(name, visit))) {
    yield* sources.offPath(name, visit);
  }
  return best;
}
