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
import { describeCandidate } from "../resolver/which_error.ts";
import { dirname, pathKey } from "../rules/syntax.ts";
import { askLoginShell, type LoginShell } from "./login_shell.ts";
import type { LocatedSource } from "./options.ts";
import type { Trace } from "./trace.ts";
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

/** A PATH that is not ours. A program from it gets all its `safe` directories, so that it works as in a terminal. */
interface OtherPath {
  readonly directories: readonly string[];
  readonly safe: readonly string[];
}

/** Where programs may be. Each source is read at most once, and only when a name gets that far. */
export class Sources {
  private readonly search: Search;
  /** The search for everything but PATH. It causes no permission error or prompt. */
  readonly offPathSearch: Search;
  readonly trace: Trace | undefined;
  /** The names that are asked for. */
  private readonly names: readonly string[];
  private login?: LoginShell & OtherPath;
  private saved?: OtherPath;

  constructor(search: Search, names: readonly string[], trace?: Trace) {
    this.search = search;
    this.offPathSearch = withoutPrompts(search);
    this.names = names;
    this.trace = trace;
  }

  *onPath(name: string, visit: Visit): Task<boolean> {
    const { search } = this;
    const found: Match[] = [];
    const lookup = this.lookupFor(name, found);
    for (const { directory, source } of yield* placesFor(search, name)) {
      yield* probeAt(search, lookup, directory, source);
      for (const match of found.splice(0)) {
        if (yield* visit({ ...match, directory, pathPrefix: [] })) return true;
      }
    }
    return false;
  }

  *offPath(name: string, visit: Visit): Task<boolean> {
    const { offPathSearch: search, trace } = this, { syntax } = search;
    const found: Match[] = [];
    const lookup = this.lookupFor(name, found);
    if (lookup.isPath || lookup.done) return false;
    const onPath = yield* placesOf(this.search);
    const seen = new Set(onPath.map((it) => pathKey(syntax, it.directory)));

    function* visitTrusted(
      wanted: Lookup,
      place: Omit<LocateCandidate, "path">,
    ): Task<boolean> {
      // Go on after a special file, though a launcher would stop there.
      wanted.done = false;
      yield* probeAt(search, wanted, place.directory);
      for (const { path } of found.splice(0)) {
        if (!(yield* trustsFile(search, place.directory, path))) {
          trace?.passedOver.add(`${path} is where any user could have put it`);
        } else if (
          yield* visit({ ...place, path, source: { ...place.source } })
        ) return true;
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
      return yield* visitTrusted(lookup, { directory, source, pathPrefix });
    }

    const login = this.login ??= yield* this.readLoginShell();
    const source = { kind: "login-shell" } as const;
    const aliased = login.aliases.get(name);
    if (aliased) {
      trace?.aliases.add(aliased);
      const place = {
        directory: dirname(syntax, aliased),
        source,
        pathPrefix: login.safe,
      };
      if (yield* visitTrusted(this.lookupFor(aliased, found), place)) {
        return true;
      }
    }
    for (const directory of login.directories) {
      if (yield* lookIn(directory, source, login.safe)) return true;
    }
    const saved = this.saved ??= yield* otherPath(
      search,
      yield* savedPath(search),
    );
    // Leave the likes of /usr/local/bin for later: a terminal has the user's own installs before them.
    for (
      const directory of saved.directories.filter((it) =>
        !isFixedKnownPlace(it)
      )
    ) {
      if (yield* lookIn(directory, { kind: "saved-path" }, saved.safe)) {
        return true;
      }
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

  /** A lookup that adds its matches to `found`, and its near misses to the trace. */
  private lookupFor(name: string, found: Match[]): Lookup {
    const { search, trace } = this, options = collectMatches(found);
    if (!trace) return new Lookup(search, name, options);
    return new Lookup(search, name, {
      ...options,
      reportsMisses: true,
      onCandidate(candidate) {
        options.onCandidate!(candidate);
        if (["match", "missing", "duplicate"].includes(candidate.verdict)) {
          return;
        }
        trace.passedOver.add(describeCandidate(candidate));
      },
    });
  }

  private *readLoginShell(): Task<LoginShell & OtherPath> {
    const search = this.offPathSearch;
    const shell = yield* askLoginShell(search, this.names, this.trace);
    return { ...shell, ...yield* otherPath(search, shell.directories) };
  }
}

function* otherPath(
  search: Search,
  directories: readonly string[],
): Task<OtherPath> {
  const safe: string[] = [];
  for (const directory of new Set(directories)) {
    if (yield* trustsDirectory(search, directory)) safe.push(directory);
  }
  return { directories, safe };
}
