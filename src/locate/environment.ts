/** Finds the environment variables that a located file needs in order to start. */

import { findBeside } from "../installs/in_directory.ts";
import { isStub } from "../installs/stubs/mod.ts";
import type { Task } from "../port/task.ts";
import { Search } from "../resolver/search.ts";
import { entriesOf, joinEntries } from "../rules/path_list.ts";
import { dirname } from "../rules/syntax.ts";
import { checkStart } from "../start/check_start.ts";
import { interpreterOf } from "../start/launcher.ts";
import { launcherLacks } from "../start/script_problems.ts";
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
  /** Why it does not start. */
  readonly why?: string;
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
  const interpreter = yield* interpreterOf(child, path);
  if (!interpreter) return { env };
  const { name, optional } = interpreter;
  const missingInterpreter = child.syntax.isPathLike(name) ? undefined : name;
  if (interpreter.path) {
    const runsStub = yield* isStub(child, interpreter.path);
    return runsStub ? { env, missingInterpreter, runsStub } : { env };
  }
  return optional
    ? { env, missingInterpreter }
    : { missingInterpreter, why: launcherLacks(path, name).message };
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
  const { starts, missingInterpreter, problems } = yield* checkStart(child, [
    path,
  ]);
  return starts
    ? yield* checkInterpreter(child, path, extra)
    : { missingInterpreter, why: problems.map((it) => it.message).join("; ") };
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
