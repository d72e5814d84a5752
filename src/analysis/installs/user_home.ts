import type { Task } from "../../core/port/task.ts";
import type { Search } from "../../core/resolver/search.ts";

/** The user's home directory, if it is known and absolute. */
export function* userHome(search: Search): Task<string | undefined> {
  const { syntax } = search;
  const home = search.optionalEnv(syntax.homeVariable) ||
    (yield* search.homeDir(""));
  return home && syntax.isAbsolute(home) ? home : undefined;
}
