import { readDir } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import { commandName } from "../../core/resolver/commands.ts";
import { findMany } from "../../core/resolver/find.ts";
import {
  childSearch,
  type Search,
  withoutPrompts,
} from "../../core/resolver/search.ts";

/** A command of the directory that `path` has too, so that one would hide the other. `path` is PATH by default. */
export function* clashingCommand(
  given: Search,
  directory: string,
  path = given.options.path,
): Task<string | undefined> {
  const { rules } = given.options;
  const search = childSearch(withoutPrompts(given), {
    rules,
    path,
    safe: true,
    localBins: false,
  });
  const files = (yield* readDir(search.host, directory)) ?? [];
  const names = new Set(
    files.flatMap((file) => commandName(search, file) ?? []),
  );
  const found = yield* findMany(search, [...names].sort());
  return [...found].find(([, match]) => match !== undefined)?.[0];
}
