import { distinctNames, nameList } from "../core/input/names.ts";
import {
  executableChecks,
  listChecks,
  WHICH_OPTIONS,
} from "../core/input/option_checks.ts";
import { BOOLEAN, readOptions } from "../core/input/validate.ts";
import { runSync } from "../core/port/task.ts";
import { findFirst, findMany } from "../core/resolver/find.ts";
import { HitCache } from "../core/resolver/hit_cache.ts";
import type {
  ResolverOptions,
  WhichOptions,
} from "../core/resolver/which_options.ts";
import { findOrThrow } from "../core/resolver/which_error.ts";
import { isExecutable, isExecutableSync } from "./is_executable.ts";
import {
  listCommands,
  listCommandsSync,
  type whichMany,
  type whichManySync,
} from "./many.ts";
import { matches, matchesSync, whichAll, whichAllSync } from "./matches.ts";
import { createSearch, runSearch } from "./create_search.ts";
import { candidateNames, isPathLike, searchPath } from "./search_path.ts";
import type {
  which,
  whichOrThrow,
  whichOrThrowSync,
  whichSync,
} from "./which.ts";

/** The lookup functions with options bound. A call's own options override those. */
export interface Resolver {
  /** Finds the file that would run for a command, or `undefined`. It uses the cache. */
  readonly which: typeof which;
  /** Finds the file that would run for a command, or `undefined`. It blocks, and uses the cache. */
  readonly whichSync: typeof whichSync;
  /** Finds the file that would run for a command, or fails with `WhichError`. It uses the cache. */
  readonly whichOrThrow: typeof whichOrThrow;
  /** Finds the file that would run for a command, or fails with `WhichError`. It blocks, and uses the cache. */
  readonly whichOrThrowSync: typeof whichOrThrowSync;
  /** Maps each of many names to the file that would run, or to `undefined`. It uses the cache. */
  readonly whichMany: typeof whichMany;
  /** Maps each of many names to the file that would run, or to `undefined`. It blocks, and uses the cache. */
  readonly whichManySync: typeof whichManySync;
  /** Finds every file that matches a command, in search order. */
  readonly whichAll: typeof whichAll;
  /** Finds every file that matches a command, in search order. It blocks. */
  readonly whichAllSync: typeof whichAllSync;
  /** Finds a command's matches one at a time, each with its source. */
  readonly matches: typeof matches;
  /** Finds a command's matches one at a time, each with its source. It blocks. */
  readonly matchesSync: typeof matchesSync;
  /** Lists every command on PATH, sorted by name. */
  readonly listCommands: typeof listCommands;
  /** Lists every command on PATH, sorted by name. It blocks. */
  readonly listCommandsSync: typeof listCommandsSync;
  /** Tells whether exactly this file would run. */
  readonly isExecutable: typeof isExecutable;
  /** Tells whether exactly this file would run. It blocks. */
  readonly isExecutableSync: typeof isExecutableSync;
  /** Lists the directories that a lookup searches, in order. */
  readonly searchPath: typeof searchPath;
  /** Lists the file names that a lookup tries in each directory. */
  readonly candidateNames: typeof candidateNames;
  /** Tells whether a command's name is a path, which is never searched for. */
  readonly isPathLike: typeof isPathLike;
  /** Forgets every remembered hit, like a shell's `hash -r`. */
  readonly clear: () => void;
}

/**
 * Binds options to all the lookup functions. With `cache: true`, the resolver
 * also remembers where it found each name.
 *
 * It checks a remembered file before it returns it, so it sees an install or an
 * uninstall at once. But if a new file hides a remembered one, it sees that
 * only after `clear()`.
 *
 * On Deno it needs no permission itself. Its functions need what the plain
 * functions do.
 *
 * @example
 * ```ts
 * import { createResolver } from "which-ts";
 *
 * const resolver = createResolver({ cache: true });
 * console.log(resolver.whichSync("node"));
 * resolver.clear();
 * ```
 *
 * @param options The options of every call. A call's own options override them.
 * @returns The lookup functions, and `clear`.
 * @throws {TypeError} If an option has the wrong type, or is unknown.
 */
export function createResolver(options: ResolverOptions = {}): Resolver {
  const { cache: caches, ...bound } = readOptions(options, {
    ...WHICH_OPTIONS,
    cache: BOOLEAN,
  });
  const cache = caches ? new HitCache() : undefined;

  function merge<O extends WhichOptions>(own?: O, checks = WHICH_OPTIONS): O {
    return { ...bound, ...readOptions(own, checks) };
  }

  // `merge` throws on bad options, and `async` turns that into a rejection.
  return {
    which: async (name, own) =>
      await runSearch(
        merge(own),
        (search) => findFirst(search, nameList(name), cache),
      ),
    whichSync: (name, own) =>
      runSync(findFirst(createSearch(merge(own)), nameList(name), cache)),
    whichOrThrow: async (name, own) =>
      await runSearch(merge(own), (search) => findOrThrow(search, name, cache)),
    whichOrThrowSync: (name, own) =>
      runSync(findOrThrow(createSearch(merge(own)), name, cache)),
    whichMany: async (names, own) =>
      await runSearch(
        merge(own),
        (search) => findMany(search, distinctNames(names), cache),
      ),
    whichManySync: (names, own) =>
      runSync(findMany(createSearch(merge(own)), distinctNames(names), cache)),
    whichAll: async (name, own) => await whichAll(name, merge(own)),
    whichAllSync: (name, own) => whichAllSync(name, merge(own)),
    async *matches(name, own) {
      yield* matches(name, merge(own));
    },
    matchesSync: (name, own) => matchesSync(name, merge(own)),
    listCommands: async (own) => await listCommands(merge(own, listChecks())),
    listCommandsSync: (own) => listCommandsSync(merge(own, listChecks())),
    isExecutable: async (path, own) =>
      await isExecutable(path, merge(own, executableChecks())),
    isExecutableSync: (path, own) =>
      isExecutableSync(path, merge(own, executableChecks())),
    searchPath: (own) => searchPath(merge(own)),
    candidateNames: (name, own) => candidateNames(name, merge(own)),
    isPathLike: (name, own) => isPathLike(name, merge(own)),
    clear: () => cache?.clear(),
  };
}
