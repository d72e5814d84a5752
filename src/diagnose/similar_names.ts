import { inspect, readDir } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import { commandName } from "../resolver/commands.ts";
import { findMany } from "../resolver/find.ts";
import { Lookup } from "../resolver/lookup.ts";
import { placesFor } from "../resolver/path_cache.ts";
import type { Search } from "../resolver/search.ts";
import { pastable, type Problem } from "../start/problem.ts";
import { isSlip, likelyMeanings } from "../text/spelling.ts";
import { hasOtherExtension, wrongExtension } from "./near_misses.ts";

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
  const { typed, files, explicit } = new Lookup(search, name);
  const problems: Problem[] = [];
  if (files.length === 0) return { suggestions: [], problems };
  const parent = name.slice(0, -typed.length);
  const places = yield* placesFor(search, name);
  const known = new Set<string>();
  for (const { directory, prefix } of places) {
    for (const file of (yield* readDir(host, directory)) ?? []) {
      if (hasOtherExtension(search, typed, file)) {
        if ((yield* inspect(host, prefix + file))?.kind !== "file") continue;
        problems.push(wrongExtension(search, prefix + file));
      } else known.add(commandName(search, file) ?? "");
    }
  }
  for (const tier of likelyMeanings(typed, known)) {
    const names = tier.map((meant) => parent + meant);
    const paths = yield* findMany(search, names);
    const suggestions = names.filter((meant) => paths.get(meant) !== undefined)
      .slice(0, MAX_SUGGESTIONS);
    if (suggestions.length === 0) continue;
    // A path was not meant to be installed, so a similar one is the best cause.
    if (explicit || isSlip(typed, tier[0])) {
      problems.push(didYouMean(search, name, suggestions));
    }
    return { suggestions, problems };
  }
  return { suggestions: [], problems };
}
