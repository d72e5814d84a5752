import type { FileFacts } from "../port/fs_host.ts";
import type { Pace, Request } from "../port/task.ts";
import {
  type Listing,
  mayHold,
  SMALL_DIRECTORY,
  toListing,
  worthListing,
} from "./listing.ts";
import type { Place } from "./places.ts";
import type { Search } from "./search.ts";
import { endsSearch, judge } from "./verdict.ts";

/** A candidate that would run. */
export interface Hit {
  readonly place: Place;
  readonly file: string;
  readonly facts: FileFacts;
  readonly listing: Listing | undefined;
}

/** A probe's answer when the search goes no further. */
const END: Hit[] = [];

function ignore(): void {}

/**
 * A walk over places and file names. Each time it is yielded, it answers with
 * the hits of the next place that has any, or `undefined` at the end.
 */
export class Scan implements Request<Hit[] | undefined> {
  private readonly search: Search;
  private readonly places: readonly Place[];
  private readonly files: readonly string[];
  private readonly onePerPlace: boolean;
  private started: number;
  private inFlight: Promise<Hit[] | undefined>[] | undefined;

  constructor(
    search: Search,
    places: readonly Place[],
    files: readonly string[],
    onePerPlace: boolean,
  ) {
    this.search = search;
    this.places = places;
    this.files = files;
    this.onePerPlace = onePerPlace;
    this.started = files.length === 0 ? places.length : 0;
  }

  sync(): Hit[] | undefined {
    const { search, search: { host }, places, files } = this;
    while (this.started < places.length) {
      const unlikely = this.started > 0;
      const place = places[this.started++];
      const listing = this.shouldList(place)
        ? toListing(host.readDirSync(place.directory, SMALL_DIRECTORY))
        : place.listing;
      let hits: Hit[] | undefined;
      for (const file of files) {
        if (!mayHold(listing, file)) continue;
        const facts = host.inspectSync(place.prefix + file, unlikely);
        if (!facts) continue;
        if (endsSearch(search, facts)) return undefined;
        if (judge(search, file, facts) !== "match") continue;
        (hits ??= []).push({ place, file, facts, listing });
        if (this.onePerPlace) break;
      }
      if (hits) return hits;
    }
  }

  /** Later places are probed ahead of time, but their answers and errors count only in turn. */
  async async({ width, signal }: Pace): Promise<Hit[] | undefined> {
    const inFlight = this.inFlight ??= [];
    while (inFlight.length > 0 || this.started < this.places.length) {
      signal?.throwIfAborted();
      // The first place goes alone: a hit there should not queue behind guesses.
      const allowed = this.started === 0 ? 1 : width;
      while (inFlight.length < allowed && this.started < this.places.length) {
        const probe = this.probe(this.places[this.started], this.started++ > 0);
        if (inFlight.push(probe) > 1) probe.catch(ignore);
      }
      const hits = await inFlight.shift();
      if (hits) return hits === END ? undefined : hits;
    }
  }

  private async probe(
    place: Place,
    unlikely: boolean,
  ): Promise<Hit[] | undefined> {
    const { search, search: { host } } = this;
    const listing = this.shouldList(place)
      ? toListing(await host.readDir(place.directory, SMALL_DIRECTORY))
      : place.listing;
    let hits: Hit[] | undefined;
    for (const file of this.files) {
      if (!mayHold(listing, file)) continue;
      const facts = await host.inspect(place.prefix + file, unlikely);
      if (!facts) continue;
      if (endsSearch(search, facts)) return END;
      if (judge(search, file, facts) !== "match") continue;
      (hits ??= []).push({ place, file, facts, listing });
      if (this.onePerPlace) break;
    }
    return hits;
  }

  private shouldList(place: Place): boolean {
    return worthListing(this.files) && !place.listing;
  }
}
