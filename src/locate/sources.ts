import { probeAt } from "../installs/in_directory.ts";
import { searchKnownDirectories } from "../installs/known_directories.ts";
import { savedPath } from "../installs/saved_path.ts";
import type { Task } from "../port/task.ts";
import { probeAppPaths } from "../resolver/app_paths.ts";
import { collectMatches, type Match } from "../resolver/find.ts";
import { Lookup } from "../resolver/lookup.ts";
import { placesFor, placesOf } from "../resolver/path_cache.ts";
import { placeAt } from "../resolver/places.ts";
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
  private readonly loginTimeout: number | undefined;
  private limited?: Search;
  private login?: string[];
  private saved?: string[];

  /** Without a `loginTimeout` the login shell is not asked. */
  constructor(search: Search, loginTimeout: number | undefined) {
    this.search = search;
    this.loginTimeout = loginTimeout;
  }

  /** The search for everything but PATH. It causes no permission error or prompt. */
  get offPathSearch(): Search {
    return this.limited ??= withoutPrompts(this.search);
  }

  *onPath(name: string, visit: Visit): Task<boolean> {
    const { search } = this;
    const found: Match[] = [];
    const lookup = new Lookup(search, name, collectMatches(found));
    const places = yield* placesFor(search, name);
    for (const place of places) {
      yield* probeAt(search, lookup, place);
      for (const { path, source } of found.splice(0)) {
        if (
          yield* visit({
            path,
            source,
            directory: place.directory,
            pathPrefix: [],
          })
        ) return true;
      }
    }
    return false;
  }

  *offPath(name: string, visit: Visit): Task<boolean> {
    const search = this.offPathSearch;
    const { syntax } = search;
    const found: Match[] = [];
    const lookup = new Lookup(search, name, collectMatches(found));
    if (lookup.isPath || lookup.done) return false;
    const seen = new Set(
      (yield* placesOf(this.search)).map(({ directory }) =>
        pathKey(syntax, directory)
      ),
    );

    function* lookIn(
      directory: string,
      source: LocatedSource,
      pathPrefix: readonly string[],
    ): Task<boolean> {
      const key = pathKey(syntax, directory);
      if (seen.has(key)) return false;
      seen.add(key);
      // Go on after a special file, though a launcher would stop there.
      lookup.done = false;
      yield* probeAt(
        search,
        lookup,
        placeAt(syntax, directory, { kind: "explicit" }),
      );
      for (const { path } of found.splice(0)) {
        if (!(yield* trustsFile(search, directory, path))) continue;
        if (
          yield* visit({ path, source: { ...source }, directory, pathPrefix })
        ) {
          return true;
        }
      }
      return false;
    }

    // Give a program from another PATH all of that PATH, so that it works as it does in a terminal.
    for (const kind of ["login-shell", "saved-path"] as const) {
      const directories =
        yield* (kind === "login-shell" ? this.loginPath() : this.savedPath());
      for (const directory of directories) {
        if (yield* lookIn(directory, { kind }, directories)) return true;
      }
    }
    yield* probeAppPaths(search, lookup);
    for (const { path, source } of found.splice(0)) {
      const directory = dirname(search.syntax, path);
      if (yield* visit({ path, source, directory, pathPrefix: [directory] })) {
        return true;
      }
    }
    const ended = yield* searchKnownDirectories(
      search,
      function* ({ directory, owner }) {
        return (yield* lookIn(directory, { kind: "known-place", owner }, [
          directory,
        ])) || undefined;
      },
    );
    return ended ?? false;
  }

  private *loginPath(): Task<string[]> {
    if (this.login || this.loginTimeout === undefined) return this.login ?? [];
    this.login = [];
    for (
      const directory of new Set(
        yield* loginPath(this.offPathSearch, this.loginTimeout),
      )
    ) {
      if (yield* trustsDirectory(this.offPathSearch, directory)) {
        this.login.push(directory);
      }
    }
    return this.login;
  }

  private *savedPath(): Task<string[]> {
    return this.saved ??= yield* savedPath(this.offPathSearch);
  }
}
