/** One explanation for a list of names, of which `which` takes the first that it finds. */

import { InstallFinder } from "../analysis/advice/find_installed.ts";
import { GUESSES } from "../analysis/problems/codes.ts";
import type { Problem } from "../analysis/problems/problem.ts";
import type { Task } from "../core/port/task.ts";
import { findFirst } from "../core/resolver/find.ts";
import type { Search } from "../core/resolver/search.ts";
import { explainName, type Explanation } from "./explanation.ts";

/** How unsure we are of a miss's cause: -1 if we know it, and else the position of our guess in `GUESSES`. */
function doubtOf({ problems }: Explanation): number {
  return GUESSES.findIndex((code) => problems.some((it) => it.code === code));
}

/** Whether two names have one problem, such as a fault of PATH, or a directory that holds both. */
function isSameProblem(a: Problem, b: Problem): boolean {
  return a.code === b.code &&
    (a.subject === b.subject || a.message === b.message);
}

/** Joins the misses of several names. Only the surest causes stay, so that "install it" never stands beside a name that is installed. */
function joinMisses(misses: readonly Explanation[]): Explanation {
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

/** Explains the name that `which` picks, or else why none is found. */
export function* explainAlternatives(
  search: Search,
  alternatives: readonly string[],
): Task<Explanation> {
  const names = [...new Set(alternatives)];
  if (names.length <= 1) return yield* explainName(search, names[0] ?? "");
  for (const name of names) {
    if (yield* findFirst(search, [name])) {
      return yield* explainName(search, name);
    }
  }
  const finder = new InstallFinder(search, "explain");
  const misses: Explanation[] = [];
  for (const name of names) {
    misses.push(yield* explainName(search, name, finder));
  }
  return joinMisses(misses);
}
