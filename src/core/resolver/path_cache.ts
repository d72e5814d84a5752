/**
 * A cache of parsed search paths, because parsing PATH costs as much as probing it. An entry
 * is used only while every value that it was computed from is unchanged. It holds nothing
 * about files.
 */

import type { Task } from "../port/task.ts";
import { computePlaces, type Place, placesForFilePath } from "./places.ts";
import type { Search } from "./search.ts";

type Dependency<T = unknown> = (search: Search) => T;

/** A value that places were computed from, and the function that reads it again. */
type Input = { readonly read: Dependency; readonly value: unknown };

interface CacheEntry {
  readonly places: readonly Place[];
  readonly inputs: readonly Input[];
}

/**
 * What all places depend on. A list is kept as JSON, because the caller may change it later,
 * and its type tells it from a string of that JSON.
 */
const OPTION_DEPENDENCIES: readonly Dependency[] = [
  ({ options: { path } }) => typeof path,
  ({ options: { path } }) =>
    typeof path === "object" ? JSON.stringify(path) : path,
  ({ options }) => options.safe,
  ({ implicitCwd }) => implicitCwd,
  ({ options }) => options.localBins,
  ({ rules }) => rules,
];

const MAX_ENTRIES = 4;
const cache: CacheEntry[] = [];

/** The cached result of `searchPlaces`, if there is one. It saves the cost of a task. */
export function cachedPlaces(search: Search): readonly Place[] | undefined {
  const unchanged = ({ read, value }: Input) => read(search) === value;
  return cache.find(({ inputs }) => inputs.every(unchanged))?.places;
}

/** The directories to search, in order, each once. */
export function* searchPlaces(search: Search): Task<readonly Place[]> {
  const cached = cachedPlaces(search);
  if (cached) return cached;
  const inputs = new Map<unknown, Input>();
  function track<T>(key: unknown, read: Dependency<T>): T {
    if (!inputs.has(key)) inputs.set(key, { read, value: read(search) });
    return inputs.get(key)!.value as T;
  }
  for (const read of OPTION_DEPENDENCIES) track(read, read);
  const homes = new Map<string, string | undefined>();
  const places = yield* computePlaces(search, {
    cwd: () => track("cwd", (it) => it.cwd()),
    env: (name, optional) => track(`$${name}`, (it) => it.env(name, optional)),
    host: {
      cwd: () => track("host's cwd", (it) => it.host.cwd()),
      env: (name) => track(`host's $${name}`, (it) => it.host.env(name)),
    },
    defaultPath: () => track("default", (it) => it.defaultPath()),
    *homeDir(user) {
      if (!homes.has(user)) homes.set(user, yield* search.homeDir(user));
      return homes.get(user);
    },
  });
  // Cache nothing that came from the user database: checking it again costs as much as parsing again.
  if (homes.size > 0) return places;
  cache.unshift({ places, inputs: [...inputs.values()] });
  cache.splice(MAX_ENTRIES);
  return places;
}

/** The places of one name: its own directory if it is a path, else all that are searched. */
export function* placesForName(
  search: Search,
  name: string,
): Task<readonly Place[]> {
  return search.syntax.isPathLike(name)
    ? placesForFilePath(search, name)
    : yield* searchPlaces(search);
}
