/** One answer for a list of names, of which none was found. */

import type { Task } from "../../core/port/task.ts";
import { findCandidates } from "../../core/resolver/find.ts";
import type { Search } from "../../core/resolver/search.ts";
import type { InstallFinder } from "../advice/find_installed.ts";
import { GUESSES } from "../problems/codes.ts";
import type { Problem } from "../problems/problem.ts";
import { explainMiss, type Miss } from "./miss.ts";

/** How unsure we are of a miss's cause: -1 if we know it, and else the position of our guess in `GUESSES`. */
function doubtOf({ problems }: Miss): number {
  return GUESSES.findIndex((code) => problems.some((it) => it.code === code));
}

/** Whether two names have one problem, such as a fault of PATH, or a directory that holds both. */
function isSameProblem(a: Problem, b: Problem): boolean {
  return a.code === b.code &&
    (a.subject === b.subject || a.message === b.message);
}

/** Joins the misses of several names. Only the surest causes stay, so that "install it" never stands beside a name that is installed. */
function joinMisses(misses: readonly Miss[]): Miss {
  const leastDoubt = Math.min(...misses.map(doubtOf));
  const surest = misses.filter((it) => doubtOf(it) === leastDoubt);
  const problems: Problem[] = [];
  for (const miss of surest) {
    const isNew = (it: Problem) =>
      !problems.some((earlier) => isSameProblem(earlier, it));
    problems.push(...miss.problems.filter(isNew));
  }
  return {
    ...surest[0],
    candidates: misses.flatMap((it) => it.candidates),
    problems,
    suggestions: [...new Set(misses.flatMap((it) => it.suggestions))],
  };
}

/** Explains why none of the names was found. An empty list counts as an empty name. */
export function* explainMisses(
  search: Search,
  finder: InstallFinder,
  names: readonly string[],
): Task<Miss> {
  const misses: Miss[] = [];
  for (const name of names.length > 0 ? new Set(names) : [""]) {
    const candidates = yield* findCandidates(search, name, "all");
    misses.push(yield* explainMiss(search, finder, name, candidates));
  }
  return joinMisses(misses);
}
