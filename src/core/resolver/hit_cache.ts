import { forEachConcurrently, type Task } from "../port/task.ts";
import { addToGroup } from "../util/groups.ts";
import type { Lookup } from "./lookup.ts";
import { cachedPlaces, searchPlaces } from "./path_cache.ts";
import { type Place, samePlaces } from "./places.ts";
import { probe } from "./probe.ts";
import { runLookup, runLookups } from "./run_lookup.ts";
import type { Search } from "./search.ts";

const MAX_TABLES = 8;
const MAX_NAMES_PER_TABLE = 4096;

/** For each name, a place that names only the file that was found. */
type Table = Map<string, Place[]>;

/** Whether two searches agree in every option that affects an answer, apart from their places. */
function sameOptions(a: Search, b: Search): boolean {
  return a.host === b.host && a.rules === b.rules &&
    a.options.executable === b.options.executable &&
    a.options.exclude === b.options.exclude &&
    a.options.realPath === b.options.realPath &&
    (a.pathExt === b.pathExt || a.pathExt.join("\0") === b.pathExt.join("\0"));
}

/** Remembers a lookup's match, unless it is an explicit path. */
function remember(table: Table, { name, first, isPath }: Lookup): void {
  table.delete(name);
  if (!first || isPath) return;
  if (table.size >= MAX_NAMES_PER_TABLE) table.clear();
  table.set(name, [{ ...first.place, files: [first.file] }]);
}

/** Remembers where names were found, like a shell's hash table: up to 4,096 names for each of 8 sets of options. */
export class HitCache {
  private tables: { search: Search; places: readonly Place[]; table: Table }[] =
    [];

  clear(): void {
    this.tables = [];
  }

  /** As `runLookup`, but a remembered file is tried first. */
  *runLookup(search: Search, lookup: Lookup): Task<string | undefined> {
    if (lookup.isPath) return yield* runLookup(search, lookup);
    const places = cachedPlaces(search) ?? (yield* searchPlaces(search));
    const table = this.tableFor(search, places);
    yield* probe(search, lookup, table.get(lookup.name) ?? []);
    if (!lookup.first) {
      yield* runLookup(search, lookup);
      remember(table, lookup);
    }
    return lookup.first?.path;
  }

  /** As `runLookups`, but the remembered files are tried first. */
  *runLookups(search: Search, lookups: readonly Lookup[]): Task<void> {
    if (lookups.every((it) => it.isPath)) {
      return yield* runLookups(search, lookups);
    }
    const table = this.tableFor(search, yield* searchPlaces(search));
    const remembered = new Map<string, Lookup[]>();
    for (const lookup of lookups) {
      const directory = table.get(lookup.name)?.[0].directory;
      if (directory !== undefined) addToGroup(remembered, directory, lookup);
    }
    for (const group of remembered.values()) {
      yield* forEachConcurrently(
        group,
        (it) => probe(search, it, table.get(it.name) ?? []),
        false,
      );
    }
    const unknown = lookups.filter((it) => !it.first);
    yield* runLookups(search, unknown);
    for (const lookup of unknown) remember(table, lookup);
  }

  private tableFor(search: Search, places: readonly Place[]): Table {
    const kept = this.tables.find((it) =>
      samePlaces(it.places, places) && sameOptions(it.search, search)
    );
    if (kept) return kept.table;
    const table: Table = new Map();
    this.tables.unshift({ search, places, table });
    this.tables.splice(MAX_TABLES);
    return table;
  }
}
