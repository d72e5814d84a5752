import type { Task } from "../port/task.ts";
import { findFirst, firstInRegistry, firstOn, type Shortlist } from "./find.ts";
import type { WhichOptions } from "./options.ts";
import { placeAt } from "./places.ts";
import { fits, newPlan, type Plan, recentPlan, sameStrings } from "./plan.ts";
import type { Route } from "./route.ts";
import type { Search } from "./search.ts";

const MAX_SHELVES = 8;
const MAX_NAMES_PER_SHELF = 4096;

/** The hits of all searches that agree in everything that affects an answer. */
interface Shelf {
  readonly plan: Plan;
  readonly host: Search["host"];
  readonly pathExt: readonly string[];
  readonly options: WhichOptions;
  /** For each name, the route that holds only its winning candidate. */
  readonly hits: Map<string, Route>;
}

function serves(shelf: Shelf, search: Search): boolean {
  const then = shelf.options, now = search.options;
  return shelf.host === search.host && then.executable === now.executable &&
    then.exclude === now.exclude && then.realPath === now.realPath &&
    sameStrings(shelf.pathExt, search.pathExt) && fits(shelf.plan, search);
}

/** Remembers where names were found, like a shell's hash table. */
export class HitCache {
  private shelves: Shelf[] = [];

  clear(): void {
    this.shelves = [];
  }

  /** As `findFirst`. Explicit paths and App Paths are never remembered. */
  *findFirst(
    search: Search,
    names: readonly string[],
    shortlist?: Shortlist,
  ): Task<string | undefined> {
    for (const name of names) {
      let path: string | undefined;
      if (search.rules.syntax.isPathLike(name)) {
        path = yield* findFirst(search, [name]);
      } else {
        const shelf = this.shelfFor(search) ?? (yield* this.newShelf(search));
        const known = shelf.hits.get(name);
        path = (known && (yield* firstOn(search, known))?.[0]) ??
          (yield* refill(shelf, search, name, shortlist));
      }
      if (path !== undefined) return path;
    }
  }

  private shelfFor(search: Search): Shelf | undefined {
    for (const shelf of this.shelves) if (serves(shelf, search)) return shelf;
  }

  private *newShelf(search: Search): Task<Shelf> {
    const { host, pathExt, options: { executable, exclude, realPath } } =
      search;
    const shelf: Shelf = {
      plan: recentPlan(search) ?? (yield* newPlan(search)),
      host,
      pathExt,
      options: { executable, exclude, realPath },
      hits: new Map(),
    };
    if (shelf.plan.reusable && this.shelves.unshift(shelf) > MAX_SHELVES) {
      this.shelves.pop();
    }
    return shelf;
  }
}

function* refill(
  { hits, plan }: Shelf,
  search: Search,
  name: string,
  shortlist: Shortlist | undefined,
): Task<string | undefined> {
  hits.delete(name);
  const files = search.fileNames(name);
  const places = shortlist?.(files) ?? plan.places;
  const found = yield* firstOn(search, { places, files });
  if (!found) return yield* firstInRegistry(search, name);
  const [path, { place: { directory, source }, file }] = found;
  if (hits.size >= MAX_NAMES_PER_SHELF) hits.clear();
  // A new place, because the one that was found may carry a listing that will go stale.
  const place = placeAt(search.rules.syntax, directory, source);
  hits.set(name, { places: [place], files: [file] });
  return path;
}
