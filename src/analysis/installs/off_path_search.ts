/** The one search off PATH. `locate` takes the files that it finds, and the advice also tells what it passed over. */

import { realPathOrGiven } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import { probeAppPaths } from "../../core/resolver/app_paths.ts";
import { UNLISTED, worthListing } from "../../core/resolver/listing.ts";
import { type Candidate, Lookup } from "../../core/resolver/lookup.ts";
import { MISS_REPORTER } from "../../core/resolver/misses.ts";
import { searchPlaces } from "../../core/resolver/path_cache.ts";
import { newPlace, type Source } from "../../core/resolver/places.ts";
import { probe } from "../../core/resolver/probe.ts";
import { type Search, withoutPrompts } from "../../core/resolver/search.ts";
import { dirname, pathKey } from "../../core/rules/syntax.ts";
import {
  isFixedKnownPlace,
  knownPlacesFor,
  searchKnownDirectories,
} from "./known_directories.ts";
import type { KnownPlace } from "./known_places.ts";
import { savedPath } from "./saved_path.ts";
import { type Distrust, distrustOfDirectory, distrustOfFile } from "./trust.ts";

/** Where a program was found. */
export type LocatedSource =
  | Source
  | {
    /** The login shell's PATH or alias; or the PATH saved in the Windows registry, or in macOS's `/etc/paths`. */
    readonly kind: "login-shell" | "saved-path";
  }
  | {
    /** A directory that an installer or version manager uses. */
    readonly kind: "known-place";
    /** Whose it is, such as `"cargo"`. */
    readonly owner: string;
  };

/** A directory in which to look for a program. Its `source` is the public reason why, as `locate` reports it. */
export interface ProgramDirectory {
  readonly directory: string;
  readonly source: LocatedSource;
  /** The directories to put in front of the PATH of a program from there. */
  readonly pathPrefix: readonly string[];
}

/** A file of the wanted name, not yet checked for whether it starts. With `realPath` it need not be in `directory`. */
export interface FoundFile extends ProgramDirectory {
  readonly path: string;
}

/** A file that would not run, or that we do not trust. */
export interface PassedOver extends Candidate {
  readonly origin: ProgramDirectory;
  readonly distrust?: Distrust;
}

export interface Visitor {
  /** Returning `true` ends the search. */
  found(file: FoundFile): Task<boolean>;
  /** Without it, the search saves the calls that tell a near miss from no file. */
  passedOver?(file: PassedOver): void;
}

export function programDirectory(
  directory: string,
  source: LocatedSource = { kind: "explicit" },
): ProgramDirectory {
  return { directory, source, pathPrefix: [directory] };
}

/** The directories of a PATH that is not ours. A program from one gets all that we trust, so that it works as in a terminal. */
export function* directoriesOfPath(
  search: Search,
  directories: readonly string[],
  source: LocatedSource,
): Task<ProgramDirectory[]> {
  const pathPrefix: string[] = [];
  for (const directory of new Set(directories)) {
    if (yield* distrustOfDirectory(search, directory)) continue;
    pathPrefix.push(directory);
  }
  return directories.map((directory) => ({ directory, source, pathPrefix }));
}

/** The directories of a script and of the file that it links to, where its interpreter is often installed. */
export function* directoriesBeside(
  search: Search,
  script: string,
): Task<ProgramDirectory[]> {
  const real = yield* realPathOrGiven(search.host, script);
  const directories = [script, real].map((it) => dirname(search.syntax, it));
  return Array.from(new Set(directories), (it) => programDirectory(it));
}

/** A lookup of all matches that adds them, and the near misses if the visitor wants those, to `output`. */
export function lookupFor(
  search: Search,
  name: string,
  visitor: Visitor,
  output: Candidate[],
): Lookup {
  return new Lookup(search, name, {
    allMatches: new Set(),
    misses: visitor.passedOver && MISS_REPORTER,
    onCandidate(candidate) {
      const { verdict } = candidate;
      if (verdict !== "missing" && verdict !== "duplicate") {
        output.push(candidate);
      }
    },
  });
}

/** Probes one directory, with the hint that the file is most likely not there. */
export function probeAt(
  search: Search,
  lookup: Lookup,
  directory: string,
  source: Source = { kind: "explicit" },
): Task<string | undefined> {
  const { files, lateFile } = lookup;
  // Name the files for Bun's `spawn`, whose fallbacks apply only to a whole search.
  const place = {
    ...newPlace(search.syntax, directory, source),
    ...search.rules.leavesBatchToCmd && { files: files.concat(lateFile ?? []) },
  };
  const listing = worthListing(files) ? undefined : UNLISTED;
  return probe(search, lookup, [place], listing);
}

/** Walks through the directories off PATH, and hands each file of a name to a `Visitor`. It causes no permission error or prompt, and reads the registry at most once. */
export class OffPathSearch {
  readonly search: Search;
  private readonly onPath: Search;
  private readonly startsProcesses: boolean;
  private saved?: ProgramDirectory[];
  private knownPlaces?: KnownPlace[];

  /** Without `startsProcesses` it leaves out the PATH that Windows has saved, since reading that runs `reg.exe`. */
  constructor(onPath: Search, startsProcesses = true) {
    this.onPath = onPath;
    this.search = withoutPrompts(onPath);
    this.startsProcesses = startsProcesses;
  }

  /** Looks in one directory, even if it is on PATH. Like `everywhere`, it returns true if the visitor ended the search. */
  *inDirectory(
    name: string,
    origin: ProgramDirectory,
    visitor: Visitor,
  ): Task<boolean> {
    const { search } = this, candidates: Candidate[] = [];
    const lookup = lookupFor(search, name, visitor, candidates);
    yield* probeAt(search, lookup, origin.directory);
    for (const candidate of candidates) {
      if (yield* this.judge(candidate, origin, visitor)) return true;
    }
    return false;
  }

  /**
   * Looks for a name that is no path in `first`, the saved PATH, App Paths and the known places, and skips the directories of PATH.
   * An entry of macOS's `/etc/paths` that is also a known place, such as `/usr/local/bin`, is searched among the known places.
   */
  *everywhere(
    name: string,
    visitor: Visitor,
    first: readonly ProgramDirectory[] = [],
  ): Task<boolean> {
    const { search } = this, { syntax } = search;
    const onPath = yield* searchPlaces(this.onPath);
    const seen = new Set(onPath.map((it) => pathKey(syntax, it.directory)));
    const inDirectory = (it: ProgramDirectory) =>
      this.inDirectory(name, it, visitor);
    function* once(origin: ProgramDirectory): Task<boolean> {
      const key = pathKey(syntax, origin.directory);
      if (seen.has(key)) return false;
      seen.add(key);
      return yield* inDirectory(origin);
    }

    for (const origin of first) if (yield* once(origin)) return true;
    for (const origin of this.saved ??= yield* this.readSavedPath()) {
      if (yield* once(origin)) return true;
    }
    const candidates: Candidate[] = [];
    yield* probeAppPaths(search, lookupFor(search, name, visitor, candidates));
    for (const candidate of candidates) {
      const origin = programDirectory(
        dirname(syntax, candidate.path),
        candidate.source,
      );
      if (yield* this.judge(candidate, origin, visitor)) return true;
    }
    return yield* searchKnownDirectories(
      search,
      this.knownPlaces ??= knownPlacesFor(search),
      (directory, owner) =>
        once(programDirectory(directory, { kind: "known-place", owner })),
    );
  }

  private *judge(
    candidate: Candidate,
    origin: ProgramDirectory,
    visitor: Visitor,
  ): Task<boolean> {
    const { path, verdict } = candidate;
    const distrust = yield* distrustOfFile(this.search, origin.directory, path);
    if (verdict === "match" && !distrust) {
      const source = { ...origin.source };
      return yield* visitor.found({ ...origin, source, path });
    }
    visitor.passedOver?.({ ...candidate, origin, distrust });
    return false;
  }

  private *readSavedPath(): Task<ProgramDirectory[]> {
    const { search } = this;
    if (!this.startsProcesses && search.host.platform === "windows") return [];
    const source = { kind: "saved-path" } as const;
    const all = yield* directoriesOfPath(
      search,
      yield* savedPath(search),
      source,
    );
    // Leave the likes of /usr/local/bin for later: a terminal has the user's own installs before them.
    return all.filter((it) => !isFixedKnownPlace(it.directory));
  }
}
