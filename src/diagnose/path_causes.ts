import type { Task } from "../port/task.ts";
import { findFirst } from "../resolver/find.ts";
import { givenPath } from "../resolver/places.ts";
import { type Search, withoutPrompts } from "../resolver/search.ts";
import { prefixOf } from "../rules/syntax.ts";
import type { Problem } from "../start/problem.ts";
import {
  type Entry,
  intended,
  isUnexpanded,
  readEntries,
  unexpandedProblem,
  unsearchableProblem,
} from "./entries.ts";
import {
  emptyProblem,
  type Garbled,
  garbleFinder,
  isPathUnset,
  unsetProblem,
} from "./malformed_path.ts";

/** What is wrong with PATH, by what it has to do with one name. */
export interface PathCauses {
  /** A file of that name lies where the entry was meant to lead. */
  readonly sure: Problem[];
  /** We cannot look where the entry leads. */
  readonly possible: Problem[];
  /** The name is not there. */
  readonly unrelated: Problem[];
  readonly unset: Problem[];
}

function* firstIn(
  search: Search,
  directories: readonly string[],
  name: string,
): Task<string | undefined> {
  const paths = directories.filter(Boolean).map((it) =>
    prefixOf(search.syntax, it) + name
  );
  return yield* findFirst(withoutPrompts(search), paths);
}

/** A problem, and the list that it belongs in. */
type Sorted = [keyof PathCauses, Problem] | undefined;

function* sortGarbled(
  search: Search,
  name: string,
  { problem, meant }: Garbled,
): Task<Sorted> {
  if (meant.length === 0) return ["possible", problem];
  const there = yield* firstIn(search, meant, name);
  return there
    ? ["sure", { ...problem, message: `${problem.message}; it hides ${there}` }]
    : ["unrelated", problem];
}

function* sortUnexpanded(
  search: Search,
  name: string,
  entry: Entry,
): Task<Sorted> {
  if (!isUnexpanded(entry)) return undefined;
  const meant = yield* intended(search, entry.text);
  const there = yield* firstIn(search, [meant], name);
  if (there) {
    return [
      "sure",
      yield* unexpandedProblem(search, entry, `; it leads to ${there}`),
    ];
  }
  if (entry.text !== entry.expanded) return undefined;
  return [
    meant === entry.text ? "possible" : "unrelated",
    yield* unexpandedProblem(search, entry),
  ];
}

export function* pathCauses(search: Search, name: string): Task<PathCauses> {
  const causes: PathCauses = {
    sure: [],
    possible: [],
    unrelated: [],
    unset: [],
  };
  const entries = yield* readEntries(search);
  const garbled = garbleFinder(search);
  for (const entry of entries) {
    const closed = unsearchableProblem(search, entry);
    if (closed) causes.possible.push(closed);
    const garble = entry.facts ? undefined : garbled(entry);
    const sorted = garble
      ? yield* sortGarbled(search, name, garble)
      : yield* sortUnexpanded(search, name, entry);
    if (sorted) causes[sorted[0]].push(sorted[1]);
  }
  if (isPathUnset(search)) causes.unset.push(unsetProblem(entries));
  else if (givenPath(search) === "") {
    causes.unset.push(emptyProblem());
  }
  return causes;
}
