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
  /** As `which`, through the cache. */
  readonly which: typeof which;
  /** As `whichSync`, through the cache. */
  readonly whichSync: typeof whichSync;
  /** As `whichOrThrow`, through the cache. */
  readonly whichOrThrow: typeof whichOrThrow;
  /** As `whichOrThrowSync`, through the cache. */
  readonly whichOrThrowSync: typeof whichOrThrowSync;
  /** As `whichMany`, through the cache. */
  readonly whichMany: typeof whichMany;
  /** As `whichManySync`, through the cache. */
  readonly whichManySync: typeof whichManySync;
  /** As `whichAll`. */
  readonly whichAll: typeof whichAll;
  /** As `whichAllSync`. */
  readonly whichAllSync: typeof whichAllSync;
  /** As `matches`. */
  readonly matches: typeof matches;
  /** As `matchesSync`. */
  readonly matchesSync: typeof matchesSync;
  /** As `listCommands`. */
  readonly listCommands: typeof listCommands;
  /** As `listCommandsSync`. */
  readonly listCommandsSync: typeof listCommandsSync;
  /** As `isExecutable`. */
  readonly isExecutable: typeof isExecutable;
  /** As `isExecutableSync`. */
  readonly isExecutableSync: typeof isExecutableSync;
  /** As `searchPath`. */
  readonly searchPath: typeof searchPath;
  /** As `candidateNames`. */
  readonly candidateNames: typeof candidateNames;
  /** As `isPathLike`. */
  readonly isPathLike: typeof isPathLike;
  /** Forgets every remembered hit, like a shell's `hash -r`. */
  readonly clear: () => void;
}

/**
 * Binds options, and with `cache: true` remembers hits. A remembered hit is
 * checked again before it is returned, so an install or an uninstall is seen at
 * once. Only a new file that shadows a remembered one waits for `clear()`.
 *
 * ```ts
 * import { createResolver } from "which-ts";
 *
 * const resolver = createResolver({ cache: true, safe: true });
 * console.log(resolver.whichSync("node"));
 * resolver.clear();
 * ```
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
