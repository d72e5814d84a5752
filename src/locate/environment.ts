/** The environment under which an offered file starts. */

import { findBeside } from "../installs/in_directory.ts";
import type { Task } from "../port/task.ts";
import { Search } from "../resolver/search.ts";
import { entriesOf, joinEntries } from "../rules/path_list.ts";
import { dirname } from "../rules/syntax.ts";
import { startOf } from "../start/check_start.ts";
import type { Located } from "./options.ts";
import type { Offer, Sources } from "./sources.ts";
import { trustsFile } from "./trust.ts";

type Overlay = Located["env"];

/** `env` is present if the file starts, and else `wants` if only its interpreter is missing from PATH. */
export interface Trial {
  readonly env?: Overlay;
  readonly wants?: string;
}

/** The child inherits the environment's PATH, whatever path the lookup was given. */
function overlayFor(search: Search, directories: readonly string[]): Overlay {
  if (directories.length === 0) return {};
  const { splitPath, syntax } = search.rules;
  // A default path may hold `.`, which the child would not have searched.
  const given = search.env("PATH");
  const inherited = given
    ? entriesOf(given, splitPath)
    : entriesOf(search.defaultPath(), splitPath).filter(syntax.isAbsolute);
  return {
    PATH: joinEntries(
      [...new Set([...directories, ...inherited])],
      syntax.platform,
    ),
  };
}

function* tryWith(
  search: Search,
  path: string,
  directories: readonly string[],
): Task<Trial> {
  const overlay = overlayFor(search, directories);
  const { rules, pathExt, env, cwd, executable } = search.options;
  if (executable === false) return { env: overlay };
  const child = new Search(
    { rules, pathExt, env, cwd, path: overlay.PATH },
    search.host,
  );
  const { starts, wants } = yield* startOf(child, [path]);
  return starts ? { env: overlay } : { wants };
}

/** Tries the file as it is, and then with the interpreter that lies beside it. */
export function* tryNearby(
  search: Search,
  { path, needs }: Offer,
): Task<Trial> {
  const trial = yield* tryWith(search, path, needs);
  const beside = trial.wants && (yield* findBeside(search, path, trial.wants));
  if (!beside) return trial;
  const directory = dirname(search.syntax, beside);
  if (!(yield* trustsFile(search, directory, beside))) return trial;
  const again = yield* tryWith(search, path, [...needs, directory]);
  return again.env ? again : trial;
}

/** Locates the interpreter too, as for a global npm package whose `node` is Homebrew's. */
export function* withInterpreter(
  sources: Sources,
  offer: Offer,
  name: string,
): Task<Overlay | undefined> {
  let env: Overlay | undefined;
  function* visit({ directory, needs }: Offer): Task<boolean> {
    const directories = [...offer.needs, directory, ...needs];
    ({ env } = yield* tryWith(sources.offPathSearch, offer.path, directories));
    return env !== undefined;
  }
  if (!(yield* sources.onPath(name, visit))) {
    yield* sources.offPath(name, visit);
  }
  return env;
}
