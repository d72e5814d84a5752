/** Checks the fix of a malformed PATH entry, which brings directories onto PATH at that entry. */

import { commandsIn, searchForClashes } from "../advice/clash.ts";
import { describeDistrust, distrustOfDirectory } from "../installs/trust.ts";
import type { Problem } from "../problems/problem.ts";
import type { Task } from "../../core/port/task.ts";
import { findCommands } from "../../core/resolver/commands.ts";
import type { Search } from "../../core/resolver/search.ts";
import { dirname, pathKey } from "../../core/rules/syntax.ts";
import type { Entry } from "./entries.ts";
import type { MalformedEntry } from "./malformed_path.ts";

/** For each command on PATH, the directories that have it, with the last position of each. */
type Holders = Map<string, { directory: string; index: number }[]>;

function* holdersOf(search: Search, entries: readonly Entry[]): Task<Holders> {
  const { syntax } = search, positions = new Map<string, number>();
  for (const [index, { directory }] of entries.entries()) {
    if (directory) positions.set(pathKey(syntax, directory), index);
  }
  const path = entries.flatMap((it) => it.directory ?? []);
  const commands = yield* findCommands(search.with({ path }));
  return new Map(commands.map(({ name, path, shadowed }) => [
    pathKey(syntax, name),
    [path, ...shadowed].map((file) => {
      const directory = pathKey(syntax, dirname(syntax, file));
      return { directory, index: positions.get(directory)! };
    }),
  ]));
}

/**
 * Returns a function that makes an entry's fix harmless. A directory that we do not trust must stay
 * off PATH. One that would hide a command of a later entry must go to the end instead.
 */
export function harmlessFixer(
  given: Search,
  entries: readonly Entry[],
): (index: number, malformed: MalformedEntry) => Task<Problem> {
  const search = searchForClashes(given), { syntax } = search;
  let holders: Holders | undefined;

  function* hiddenBy(directory: string, at: number): Task<string | undefined> {
    const own = pathKey(syntax, directory);
    for (const name of yield* commandsIn(search, directory)) {
      holders ??= yield* holdersOf(search, entries);
      const isHidden = holders.get(pathKey(syntax, name))
        ?.some((it) => it.index > at && it.directory !== own);
      if (isHidden) return name;
    }
  }

  return function* (index, { problem, meant }) {
    const directories = meant
      .filter((it) => syntax.isAbsolute(it) && !it.includes("\0"));
    for (const directory of directories) {
      const distrust = yield* distrustOfDirectory(search, directory);
      if (!distrust) continue;
      const why = describeDistrust(distrust);
      return { ...problem, fix: `leave ${directory} off PATH, since ${why}` };
    }
    for (const directory of directories) {
      const hidden = yield* hiddenBy(directory, index);
      if (!hidden) continue;
      return {
        ...problem,
        fix:
          `${problem.fix}; move it to the end, or it will hide the ${hidden} that runs now`,
      };
    }
    return problem;
  };
}
