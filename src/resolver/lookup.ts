import type { AllMatches } from "./all_matches.ts";
import type { MISSES } from "./misses.ts";
import type { Place, Source } from "./places.ts";
import type { Search } from "./search.ts";
import type { Verdict } from "./verdict.ts";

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

/** How much a lookup is to find, beyond its first match. */
export interface Wanted {
  /** Makes it go on past a match. */
  readonly all?: AllMatches;
  /** Makes it give a verdict on the paths that hold no file too. */
  readonly misses?: typeof MISSES;
  /** Gets each candidate as soon as it has a verdict. */
  readonly keep?: (candidate: Candidate) => void;
}

const FIRST_MATCH: Wanted = {};

/** One name on its way through the places. */
export class Lookup {
  readonly name: string;
  /** The last component of `name`. */
  readonly typed: string;
  /** Whether the name is a path, which is never searched for. */
  readonly explicit: boolean;
  /** The file names to try in each place, in order. */
  readonly files: readonly string[];
  readonly wanted: Wanted;
  /** Whether nothing more needs to be looked at. */
  settled: boolean;
  /** The first match: the path to report, and where the file was. */
  first: { path: string; place: Place; file: string } | undefined;

  constructor(search: Search, name: string, wanted: Wanted = FIRST_MATCH) {
    const { syntax } = search.rules;
    this.name = name;
    this.explicit = syntax.isPathLike(name);
    const parent = this.explicit ? syntax.split(name)[0] : "";
    this.typed = name.slice(parent.length);
    this.files = search.fileNames(this.typed, parent);
    this.wanted = wanted;
    this.settled = this.files.length === 0;
  }

  /** The source is copied, because places are shared between calls. */
  note(path: string, source: Source, verdict: Verdict, detail?: string): void {
    this.wanted.keep?.({
      path,
      source: { ...source },
      verdict,
      ...detail !== undefined && { detail },
    });
  }
}
