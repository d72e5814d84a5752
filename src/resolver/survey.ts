import { inspect, readDir, readLink } from "../port/calls.ts";
import { each, type Task } from "../port/task.ts";
import { APP_PATHS_KEY, appPathRoute, hivesFor } from "./app_paths.ts";
import { isRepeat, present, routeOf } from "./find.ts";
import {
  listedSpelling,
  mayHold,
  SMALL_DIRECTORY,
  toListing,
  worthListing,
} from "./listing.ts";
import type { Place, Source } from "./places.ts";
import type { Route } from "./route.ts";
import type { Hit } from "./scan.ts";
import type { Search } from "./search.ts";
import { endsSearch, judge, nameMayRun, type Verdict } from "./verdict.ts";

/** A path that was looked at, and what became of it. */
export interface Candidate {
  /** The absolute path, or the registry key that could not be read. */
  readonly path: string;
  /** Why its directory was searched. */
  readonly source: Source;
  /** `"match"`, `"missing"`, or the way in which it is a near miss. */
  readonly verdict: Verdict;
  /** The target of a dangling link, or the reason why the registry is unreadable. */
  readonly detail?: string;
}

type Sighting = readonly [Candidate, Hit?];

function* lookIn(
  search: Search,
  place: Place,
  files: readonly string[],
  typed: string | undefined,
): Task<Sighting[]> {
  const { host } = search;
  const listing = worthListing(files)
    ? toListing(yield* readDir(host, place.directory, SMALL_DIRECTORY))
    : undefined;
  const sightings: Sighting[] = [];
  for (const file of typed === undefined ? files : [...files, typed]) {
    const path = place.prefix + listedSpelling(listing, file);
    const listed = mayHold(listing, file);
    const facts = listed ? yield* inspect(host, path) : undefined;
    const seen = { path, source: { ...place.source } };
    const verdict = judge(search, file, facts);
    if (file === typed) {
      if (verdict !== "match") continue;
      sightings.push([{ ...seen, verdict: "wrong-extension" }]);
    } else if (facts) {
      sightings.push([{ ...seen, verdict }, { place, file, facts, listing }]);
    } else {
      const detail = listed ? yield* readLink(host, path) : undefined;
      const stale = place.source.kind === "app-paths";
      sightings.push([
        detail === undefined
          ? { ...seen, verdict: stale ? "stale-app-path" : "missing" }
          : { ...seen, verdict: "dangling-link", detail },
      ]);
    }
  }
  return sightings;
}

/** Every candidate for a name with its verdict: the slow, talkative form of a lookup. */
export function* survey(search: Search, name: string): Task<Candidate[]> {
  const seen = new Set<string>();
  const candidates: Candidate[] = [];
  function* follow({ places, files }: Route, typed?: string): Task<void> {
    const sightings = yield* each(
      places,
      (place) => lookIn(search, place, files, typed),
    );
    for (const [candidate, hit] of sightings.flat(1)) {
      if (!hit || candidate.verdict !== "match") {
        candidates.push(candidate);
        if (hit && endsSearch(search, hit.facts)) return;
        continue;
      }
      const path = yield* present(search, hit);
      if (path === undefined) {
        candidates.push({ ...candidate, verdict: "excluded" });
      } else {
        const verdict = (yield* isRepeat(search, seen, path, hit))
          ? "duplicate"
          : "match";
        candidates.push({ ...candidate, path, verdict });
      }
    }
  }
  const route = yield* routeOf(search, name);
  const [, typed] = search.rules.syntax.split(name);
  // The launcher never tries such a name as typed, but a file of that name explains the miss.
  const untried = route.files.length > 0 && !route.files.includes(typed) &&
    !nameMayRun(search, typed);
  yield* follow(route, untried ? typed : undefined);
  for (const hive of hivesFor(search, name)) {
    const registered = yield* appPathRoute(search, hive, name);
    if (typeof registered === "object") yield* follow(registered);
    else if (registered !== undefined) {
      const key = `${hive}\\${APP_PATHS_KEY}`;
      candidates.push({
        path: key,
        source: { kind: "app-paths", key },
        verdict: "registry-unreadable",
        detail: registered,
      });
    }
  }
  return candidates;
}
