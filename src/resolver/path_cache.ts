/**
 * Parsing PATH costs as much as probing it, so recent results are used again
 * while all that they were derived from is unchanged. Nothing here is about files.
 */

import { homeDir } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import { derivePlaces, type Place, placesOfPath } from "./places.ts";
import type { Search } from "./search.ts";

type Question<T = unknown> = (search: Search) => T;

/** Places, with each question that they depend on and its answer. */
type Recent = readonly [readonly Place[], (readonly [Question, unknown])[]];

/** What all places depend on. A list becomes text, because the caller may change it later. */
const ALWAYS_ASKED: readonly Question[] = [
  ({ options: { path } }) => typeof path,
  ({ options: { path } }) =>
    typeof path === "object" ? JSON.stringify(path) : path,
  ({ options }) => options.safe,
  ({ options }) => options.implicitCwd,
  ({ options }) => options.localBins,
  ({ rules }) => rules,
];

const MAX_RECENT = 4;
const recent: Recent[] = [];

/** `placesOf` without the cost of a task, when it can be had. */
export function recentPlaces(search: Search): readonly Place[] | undefined {
  return recent.find((it) =>
    it[1].every((asked) => asked[0](search) === asked[1])
  )?.[0];
}

/** The directories to search, in order, each once. */
export function* placesOf(search: Search): Task<readonly Place[]> {
  const known = recentPlaces(search);
  if (known) return known;
  const asked = new Map<unknown, readonly [Question, unknown]>();
  function once<T>(key: unknown, question: Question<T>): T {
    if (!asked.has(key)) asked.set(key, [question, question(search)]);
    return asked.get(key)![1] as T;
  }
  for (const question of ALWAYS_ASKED) once(question, question);
  const homes = new Map<string, string | undefined>();
  const places = yield* derivePlaces(search, {
    cwd: () => once("cwd", (it) => it.cwd()),
    env: (name, optional) => once(`$${name}`, (it) => it.env(name, optional)),
    defaultPath: () => once("default", (it) => it.defaultPath()),
    *homeDir(user) {
      if (!homes.has(user)) homes.set(user, yield* homeDir(search.host, user));
      return homes.get(user);
    },
  });
  // To check the user database again costs as much as to start afresh.
  if (homes.size > 0) return places;
  recent.unshift([places, [...asked.values()]]);
  recent.splice(MAX_RECENT);
  return places;
}

/** The places of one name: its own directory if it is a path, else all that are searched. */
export function* placesFor(
  search: Search,
  name: string,
): Task<readonly Place[]> {
  return search.syntax.isPathLike(name)
    ? placesOfPath(search, name)
    : yield* placesOf(search);
}
