import { probeAt } from "../installs/in_directory.ts";
import {
  isFixedKnownPlace,
  searchKnownDirectories,
} from "../installs/known_directories.ts";
import { savedPath } from "../installs/saved_path.ts";
import type { Task } from "../port/task.ts";
import { probeAppPaths } from "../resolver/app_paths.ts";
import { collectMatches, type Match } from "../resolver/find.ts";
import { Lookup } from "../resolver/lookup.ts";
import { placesFor, placesOf } from "../resolver/path_cache.ts";
import { type Search, withoutPrompts } from "../resolver/search.ts";
import { dirname, pathKey } from "../rules/syntax.ts";
import { askLoginShell, type LoginShell } from "./login_shell.ts";
import type { LocatedSource } from "./options.ts";
import { trustsDirectory, trustsFile } from "./trust.ts";

/** A file of the wanted name, not yet checked for whether it starts. */
export interface LocateCandidate {
  readonly path: string;
  readonly source: LocatedSource;
  /** Where it was found, which with `realPath` is not where `path` is. */
  readonly directory: string;
  /** The directories to put in front of its PATH. */
  readonly pathPrefix: readonly string[];
}

/** Called with each candidate in turn. Returning `true` ends the search. */
export type Visit = (candidate: LocateCandidate) => Task<boolean>;

/** Where programs may be. Each source is read at most once, and only when a name gets that far. */
export class Sources {
  private readonly search: Search;
  /** The search for everything but PATH. It causes no permission error or prompt. */
  readonly offPathSearch: Search;
  /** The names that are asked for. */
  private readonly names: readonly string[];
  private login?: LoginShell;
  private saved?: string[];

  constructor(search: Search, names: readonly string[]) {
    this.names = names;
    this.search = search;
    this.offPathSearch = withoutPrompts(search);
  }

  *onPath(name: string, visit: Visit): Task<boolean> {
    const { search } = this;
    const found: Match[] = [];
    const lookup = new Lookup(search, name, collectMatches(found));
    for (const { directory, source } of yield* placesFor(search, name)) {
      yield* probeAt(search, lookup, directory, source);
      for (const match of found.splice(0)) {
        if (yield* visit({ ...match, directory, pathPrefix: [] })) return true;
      }
    }
    return false;
  }

  *offPath(name: string, visit: Visit): Task<boolean> {
    const search = this.offPathSearch, { syntax } = search;
    const found: Match[] = [];
    const lookup = new Lookup(search, name, collectMatches(found));
    if (lookup.isPath || lookup.done) return false;
    const onPath = yield* placesOf(this.search);
    const seen = new Set(onPath.map((it) => pathKey(syntax, it.directory)));

    function* visitTrusted(
      wanted: Lookup,
      directory: string,
      source: LocatedSource,
      pathPrefix: readonly string[],
    ): Task<boolean> {
      // Go on after a special file, though a launcher would stop there.
      wanted.done = false;
      yield* probeAt(search, wanted, directory);
      for (const { path } of found.splice(0)) {
        if (!(yield* trustsFile(search, directory, path))) continue;
        const candidate = {
          path,
          source: { ...source },
          directory,
          pathPrefix,
        };
        if (yield* visit(candidate)) return true;
      }
      return false;
    }

    function* lookIn(
      directory: string,
      source: LocatedSource,
      pathPrefix: readonly string[] = [directory],
    ): Task<boolean> {
      const key = pathKey(syntax, directory);
      if (seen.has(key)) return false;
      seen.add(key);
      return yield* visitTrusted(lookup, directory, source, pathPrefix);
    }

    // Give a program from another PATH all of that PATH, so that it works as it does in a terminal.
    const { directories: login, aliases } = yield* this.loginShell();
    const aliased = aliases.get(name);
    if (aliased) {
      const target = new Lookup(search, aliased, collectMatches(found));
      const directory = dirname(syntax, aliased);
      if (
        yield* visitTrusted(target, directory, { kind: "login-shell" }, login)
      ) return true;
    }
    for (const directory of login) {
      if (yield* lookIn(directory, { kind: "login-shell" }, login)) return true;
    }
    const saved = this.saved ??= yield* trusted(
      search,
      yield* savedPath(search),
    );
    // Leave the likes of /usr/local/bin for later: a terminal has the user's own installs before them.
    for (const directory of saved.filter((it) => !isFixedKnownPlace(it))) {
      if (yield* lookIn(directory, { kind: "saved-path" }, saved)) return true;
    }
    yield* probeAppPaths(search, lookup);
    for (const match of found.splice(0)) {
      const directory = dirname(syntax, match.path);
      const candidate = { ...match, directory, pathPrefix: [directory] };
      if (yield* visit(candidate)) return true;
    }
    return yield* searchKnownDirectories(
      search,
      (directory, owner) => lookIn(directory, { kind: "known-place", owner }),
    );
  }

  private *loginShell(): Task<LoginShell> {
    if (this.login) return this.login;
    const search = this.offPathSearch;
    const { directories, aliases } = yield* askLoginShell(search, this.names);
    return this.login = {
      directories: yield* trusted(search, directories),
      aliases,
    };
  }
}

/** The directories that are safe to search, each once. */
function* trusted(
  search: Search,
  directories: readonly string[],
): Task<string[]> {
  const safe: string[] = [];
  for (const directory of new Set(directories)) {
    if (yield* trustsDirectory(search, directory)) safe.push(directory);
  }
  return safe;
}
