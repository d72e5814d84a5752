import { inspect, readDir } from "../port/calls.ts";
import { each, type Task } from "../port/task.ts";
import { commandName } from "../resolver/commands.ts";
import { findFirst, routeOf } from "../resolver/find.ts";
import type { Search } from "../resolver/search.ts";
import { hasOtherExtension, wrongExtension } from "./near_misses.ts";
import { pastable, type Problem } from "./problem.ts";
import { likelyMeanings } from "./spelling.ts";

const MAX_SUGGESTIONS = 3;

export interface Neighbours {
  readonly suggestions: string[];
  readonly problems: Problem[];
}

function didYouMean(search: Search, name: string, meant: string[]): Problem {
  const onlyCase = meant[0].toLowerCase() === name.toLowerCase();
  return {
    code: onlyCase ? "wrong-case" : "typo",
    subject: name,
    message: onlyCase
      ? `${name} differs from a command in letter case alone`
      : `${name} is close to the name of a command`,
    fix: `did you mean ${
      meant.map((it) => pastable(search, it)).join(" or ")
    }?`,
  };
}

/** What the searched directories hold under names like the one that missed. */
export function* neighbours(search: Search, name: string): Task<Neighbours> {
  const { host } = search;
  const { places, files } = yield* routeOf(search, name);
  const problems: Problem[] = [];
  if (files.length === 0) return { suggestions: [], problems };
  const [parent, typed] = search.rules.syntax.split(name);
  const contents = yield* each(places, (it) => readDir(host, it.directory));
  const known = new Set<string>();
  for (const [position, { prefix }] of places.entries()) {
    for (const file of contents[position] ?? []) {
      if (hasOtherExtension(search, typed, file)) {
        if ((yield* inspect(host, prefix + file))?.kind !== "file") continue;
        problems.push(wrongExtension(search, prefix + file));
      } else known.add(commandName(search, file) ?? "");
    }
  }
  for (const tier of likelyMeanings(typed, known)) {
    const names = tier.map((meant) => parent + meant);
    const paths = yield* each(names, (meant) => findFirst(search, [meant]));
    const suggestions = names.filter((_, i) => paths[i] !== undefined)
      .slice(0, MAX_SUGGESTIONS);
    if (suggestions.length === 0) continue;
    problems.push(didYouMean(search, name, suggestions));
    return { suggestions, problems };
  }
  return { suggestions: [], problems };
}
