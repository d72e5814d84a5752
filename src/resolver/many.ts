import { each, type Task } from "../port/task.ts";
import { type Finder, findFirst } from "./find.ts";
import { indexPath } from "./path_index.ts";
import type { Search } from "./search.ts";

/** From about this many names, listing each directory beats probing it for each. */
const WORTH_AN_INDEX = 100;

export function* findMany(
  search: Search,
  names: readonly string[],
  find: Finder = findFirst,
): Task<Map<string, string | undefined>> {
  const shortlist = names.length >= WORTH_AN_INDEX
    ? (yield* indexPath(search, names)).shortlist
    : undefined;
  const paths = yield* each(names, (name) => find(search, [name], shortlist));
  return new Map(names.map((name, index) => [name, paths[index]]));
}
