import { readDir } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import { commandName } from "../../core/resolver/commands.ts";
import { findMany } from "../../core/resolver/find.ts";
import {
  childSearch,
  type Search,
  withoutPrompts,
} from "../../core/resolver/search.ts";

/** The search of PATH alone, in which to look for commands that would hide each other. */
export function searchForClashes(search: Search): Search {
  const { rules } = search.options;
  const changes = { rules, safe: true, localBins: false };
  return childSearch(withoutPrompts(search), changes);
}

/** The names of the commands that a directory seems to hold, sorted. */
export function* commandsIn(search: Search, directory: string): Task<string[]> {
  const files = (yield* readDir(search.host, directory)) ?? [];
  const names = files.flatMap((file) => commandName(search, file) ?? []);
  return [...new Set(names)].sort();
}

/** A command of the directory that PATH has too, so that one would hide the other. */
export function* clashingCommand(
  given: Search,
  directory: string,
): Task<string | undefined> {
  const search = searchForClashes(given);
  const found = yield* findMany(search, yield* commandsIn(search, directory));
  return [...found].find(([, match]) => match !== undefined)?.[0];
}
