import { probeAt } from "../installs/in_directory.ts";
import { searchKnownDirectories } from "../installs/known_directories.ts";
import { savedPath } from "../installs/saved_path.ts";
import type { Task } from "../port/task.ts";
import { probeAppPaths } from "../resolver/app_paths.ts";
import { collectMatches, type Match } from "../resolver/find.ts";
import { Lookup } from "../resolver/lookup.ts";
import { placesFor, placesOf } from "../resolver/path_cache.ts";
import { type Search, withoutPrompts } from "../resolver/search.ts";
import { dirname, pathKey } from "../rules/syntax.ts";
import { loginPath } from "./login_shell.ts";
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
  private login?: string[];
  private saved?: string[];

  constructor(search: Search) {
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

    function* lookIn(
      directory: string,
      source: LocatedSource,
      pathPrefix: readonly string[] = [directory],
    ): Task<boolean> {
      const key = pathKey(syntax, directory);
      if (seen.has(key)) return false;
      seen.add(key);
      // Go on after a special file, though a launcher would stop there.
      lookup.done = false;
      yield* probeAt(search, lookup, directory);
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

    // Give a program from another PATH all of that PATH, so that it works as it does in a terminal.
    const login = this.login ??= yield* trustedLoginPath(search);
    for (const directory of login) {
      if (yield* lookIn(directory, { kind: "login-shell" }, login)) return true;
    }
    const saved = this.saved ??= yield* savedPath(search);
    for (const directory of saved) {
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
}

function* trustedLoginPath(search: Search): Task<string[]> {
  const trusted: string[] = [];
  for (const directory of new Set(yield* loginPath(search))) {
    if (yield* trustsDirectory(search, directory)) trusted.push(directory);
  }
  return trusted;
}
