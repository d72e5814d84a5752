import { type Place, placeAt, type Source } from "./places.ts";
import type { Search } from "./search.ts";

/** Candidates in search order: each file name, in each place. */
export interface Route {
  readonly places: readonly Place[];
  readonly files: readonly string[];
}

/** The route of a path, which is resolved against the cwd and never searched for. */
export function routeOfPath(
  search: Search,
  path: string,
  source: Source = { kind: "explicit" },
): Route {
  const { syntax } = search.rules;
  const [parent, file] = syntax.split(path);
  const directory = parent.includes("\0")
    ? undefined
    : syntax.resolve(parent, search);
  return {
    places: directory === undefined ? [] : [placeAt(syntax, directory, source)],
    files: search.fileNames(file),
  };
}
