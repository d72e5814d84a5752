import { inspect, readDir } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import { commandName } from "../../core/resolver/commands.ts";
import { findMany } from "../../core/resolver/find.ts";
import { Lookup } from "../../core/resolver/lookup.ts";
import { placesForName } from "../../core/resolver/path_cache.ts";
import type { Search } from "../../core/resolver/search.ts";
import type { Problem } from "../problems/problem.ts";
import { quotePath } from "../shells/user_shell.ts";
import { isLikelyTypo, similarNames } from "../../core/text/spelling.ts";
import { hasOtherExtension, wrongExtension } from "../advice/near_misses.ts";

const MAX_SUGGESTIONS = 3;

export interface SimilarFiles {
  readonly suggestions: string[];
  readonly problems: Problem[];
}

function didYouMean(search: Search, name: string, meant: string[]): Problem {
  const onlyCase = meant[0].toLowerCase() === name.toLowerCase();
  const choices = meant.map((it) => quotePath(search, it)).join(" or ");
  return {
    code: onlyCase ? "wrong-case" : "typo",
    subject: name,
    message: onlyCase
      ? `${name} differs from a command in letter case alone`
      : `${name} is close to the name of a command`,
    fix: `did you mean ${choices}?`,
  };
}

/** Looks through the searched directories for names like the one that missed. */
export function* findSimilar(search: Search, name: string): Task<SimilarFiles> {
  const { host } = search;
  const { basename, files, isPath } = new Lookup(search, name);
  const problems: Problem[] = [];
  if (files.length === 0) return { suggestions: [], problems };
  const parent = name.slice(0, -basename.length);
  const places = yield* placesForName(search, name);
  const known = new Set<string>();
  for (const { directory, prefix } of places) {
    for (const file of (yield* readDir(host, directory)) ?? []) {
      if (hasOtherExtension(search, basename, file)) {
        if ((yield* inspect(host, prefix + file))?.kind !== "file") continue;
        problems.push(wrongExtension(search, prefix + file));
      } else known.add(commandName(search, file) ?? "");
    }
  }
  for (const tier of similarNames(basename, known)) {
    const names = tier.map((meant) => parent + meant);
    const paths = yield* findMany(search, names);
    const suggestions = names.filter((meant) => paths.get(meant) !== undefined)
      .slice(0, MAX_SUGGESTIONS);
    if (suggestions.length === 0) continue;
    // A relative path was typed, so any similar one is the likeliest cause. But /usr/bin/node is no typo of /usr/bin/code.
    if (
      (isPath && !search.syntax.isAbsolute(name)) ||
      isLikelyTypo(basename, tier[0])
    ) {
      problems.push(didYouMean(search, name, suggestions));
    }
    return { suggestions, problems };
  }
  return { suggestions: [], problems };
}
