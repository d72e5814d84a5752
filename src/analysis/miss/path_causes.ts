import type { Task } from "../../core/port/task.ts";
import { findFirst } from "../../core/resolver/find.ts";
import { givenPath } from "../../core/resolver/places.ts";
import { type Search, withoutPrompts } from "../../core/resolver/search.ts";
import { prefixOf } from "../../core/rules/syntax.ts";
import type { Problem } from "../problems/problem.ts";
import {
  type Entry,
  expandAsShell,
  isUnexpanded,
  readEntries,
  unexpandedProblem,
  unsearchableProblem,
} from "../path/entries.ts";
import {
  emptyProblem,
  isPathUnset,
  type MalformedEntry,
  malformedEntryFinder,
  unsetProblem,
} from "../path/malformed_path.ts";
import { harmlessFixer } from "../path/harmless_fix.ts";
import { mistypedEntryFinder } from "../path/mistyped_entry.ts";

/** The problems of PATH, grouped by whether they can explain why one name missed. */
export interface PathCauses {
  /** A file of that name is in the directory that the entry was meant to be. */
  readonly certain: Problem[];
  /** We cannot look in the entry's directory. */
  readonly possible: Problem[];
  /** The name is not in the entry's directory. */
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

/** What is wrong with an entry's text, and the list that this belongs in. */
function* classify(
  search: Search,
  name: string,
  entry: Entry,
  malformed: MalformedEntry | undefined,
): Task<[keyof PathCauses, MalformedEntry] | undefined> {
  if (malformed) {
    const { problem, meant } = malformed;
    if (problem.code === "undecodable-entry") return ["possible", malformed];
    const hidden = yield* firstIn(search, meant, name);
    const message = `${problem.message}; it hides ${hidden}`;
    return hidden
      ? ["certain", { meant, problem: { ...problem, message } }]
      : ["unrelated", malformed];
  }
  if (!isUnexpanded(entry)) return undefined;
  const meant = yield* expandAsShell(search, entry.text);
  const there = yield* firstIn(search, [meant], name);
  const found = {
    meant: [meant],
    problem: unexpandedProblem(search, entry, meant, there),
  };
  if (there) return ["certain", found];
  if (entry.text !== entry.expanded) return undefined;
  return [meant === entry.text ? "possible" : "unrelated", found];
}

/** `undefined` for a name that is not searched for on PATH. */
export function* pathCauses(
  search: Search,
  name: string,
): Task<PathCauses | undefined> {
  if (!search.isSearchedFor(name)) return undefined;
  const causes: PathCauses = {
    certain: [],
    possible: [],
    unrelated: [],
    unset: [],
  };
  const entries = yield* readEntries(search);
  const findMalformed = malformedEntryFinder(search);
  const findMistyped = mistypedEntryFinder(search, entries);
  const withHarmlessFix = harmlessFixer(search, entries);
  for (const [index, entry] of entries.entries()) {
    const closed = yield* unsearchableProblem(search, entry);
    // Inside Electron the lookup sees a file in the archive, and has reported `in-archive` for that file already.
    const isShown = closed?.code === "in-archive" &&
      (yield* firstIn(
        search.with({ executable: false }),
        [entry.directory!],
        name,
      ));
    if (closed && !isShown) causes.possible.push(closed);
    const malformed = (entry.facts ? undefined : findMalformed(entry)) ??
      (yield* findMistyped(entry));
    const classified = yield* classify(search, name, entry, malformed);
    if (!classified) continue;
    const [list, found] = classified;
    causes[list].push(yield* withHarmlessFix(index, found));
  }
  if (isPathUnset(search)) causes.unset.push(unsetProblem(entries));
  else if (givenPath(search) === "") causes.unset.push(emptyProblem());
  return causes;
}
