import type { Task } from "../port/task.ts";
import type { Listing } from "./listing.ts";
import type { Place, Source } from "./places.ts";
import type { Search } from "./search.ts";
import type { Verdict } from "./verdict.ts";

/** A path that was looked at, with its verdict. */
export interface Candidate {
  /** The absolute path, or the registry key that could not be read. */
  readonly path: string;
  /** Why its directory was searched. */
  readonly source: Source;
  /** `"match"`, `"missing"`, or the way in which it is a near miss. */
  readonly verdict: Verdict;
  /** The target of a dangling link, the reason why the registry is unreadable, the name that finds a skipped file, or `"for spawn"` for a batch file. */
  readonly detail?: string;
}

/** A lookup at one of its places. */
export interface ProbeState {
  readonly search: Search;
  readonly lookup: Lookup;
  readonly place: Place;
  /** The file names to try here, in order. */
  files: readonly string[];
  listing: Listing;
  /** Whether the file is probably here, as in a lookup's first place. */
  readonly isLikelyPlace: boolean;
}

/** What a lookup does beyond finding its first match. */
export interface LookupOptions {
  /** Makes it find every match, not only the first. The set gets a key for each match, to recognise duplicates. */
  readonly allMatches?: Set<string>;
  /** Makes it report the paths that hold no file too: `MISS_REPORTER`, which a bundle of a plain lookup leaves out. */
  readonly misses?: {
    absent(at: ProbeState, file: string): Task<void>;
    wrongExtension(at: ProbeState): Task<void>;
  };
  /** Called with each candidate as soon as it has a verdict. */
  readonly onCandidate?: (candidate: Candidate) => void;
}

/** The state of looking up one name. */
export class Lookup {
  readonly name: string;
  /** The last component of `name`. */
  readonly basename: string;
  /** Whether the name is a path, which is never searched for. */
  readonly isPath: boolean;
  /** The file names to try in each place, in order. */
  readonly files: readonly string[];
  /** The file name to try once no place has any of `files`. */
  readonly lateFile: string | undefined;
  readonly options: LookupOptions;
  /** Whether it stopped at a batch file, and cmd.exe's rules decide from here. */
  leftToCmd = false;
  /** Whether nothing more needs to be looked at. */
  done: boolean;
  /** The first match: the path to report, and where the file was. */
  first: { path: string; place: Place; file: string } | undefined;

  constructor(search: Search, name: string, options: LookupOptions = {}) {
    const { syntax, rules: { lateExtension } } = search;
    this.name = name;
    this.isPath = syntax.isPathLike(name);
    this.basename = this.isPath ? search.splitName(name)[1] : name;
    // The directory part as typed. A name such as `./tool/.` does not end in its file name, and counts whole.
    const parent = name.endsWith(this.basename)
      ? name.slice(0, name.length - this.basename.length)
      : name;
    const files = search.fileNames(this.basename, parent);
    const isLate = lateExtension && files.at(-1) === name + lateExtension;
    this.lateFile = isLate ? files.pop() : undefined;
    this.files = files;
    this.options = options;
    this.done = this.files.length === 0;
  }

  /** Passes a candidate to `onCandidate`. The source is copied, because places are shared between calls. */
  report(
    path: string,
    source: Source,
    verdict: Verdict,
    detail?: string,
  ): void {
    this.options.onCandidate?.({
      path,
      source: { ...source },
      verdict,
      ...detail !== undefined && { detail },
    });
  }
}
