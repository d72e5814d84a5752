import {
  lookupFor,
  OffPathSearch,
  type PassedOver,
  probeAt,
  type Visitor,
} from "../analysis/installs/off_path_search.ts";
import type { Task } from "../core/port/task.ts";
import type { Candidate } from "../core/resolver/lookup.ts";
import { placesForName } from "../core/resolver/path_cache.ts";
import type { Search } from "../core/resolver/search.ts";
import { describeCandidate } from "../core/resolver/which_error.ts";
import { askLoginShell, type LoginShell } from "./login_shell.ts";
import type { Trace } from "./trace.ts";

function describe(file: Omit<PassedOver, "origin">): string {
  return file.distrust
    ? `${file.path} is where any user could have put it`
    : describeCandidate(file);
}

/** All of `locate`'s search: PATH, the login shell, and then `OffPathSearch`. The login shell is asked at most once, and only when a name gets that far. */
export class ProgramSearch {
  readonly search: Search;
  readonly offPath: OffPathSearch;
  readonly trace: Trace | undefined;
  /** The names that are asked for. */
  private readonly names: readonly string[];
  private login?: LoginShell;

  constructor(search: Search, names: readonly string[], trace?: Trace) {
    this.search = search;
    this.offPath = new OffPathSearch(search);
    this.names = names;
    this.trace = trace;
  }

  /** Why the login shell gave no answer, if it was asked. */
  get shellFailure(): string | undefined {
    return this.login?.failure;
  }

  *visitPath(name: string, found: Visitor["found"]): Task<boolean> {
    const { search } = this, visitor = this.visitorFor(found);
    const candidates: Candidate[] = [];
    const lookup = lookupFor(search, name, visitor, candidates);
    for (const { directory, source } of yield* placesForName(search, name)) {
      yield* probeAt(search, lookup, directory, source);
      for (const candidate of candidates.splice(0)) {
        const { path, source, verdict } = candidate;
        if (verdict !== "match") {
          this.trace?.passedOver.add(describe(candidate));
        } else if (yield* found({ path, source, directory, pathPrefix: [] })) {
          return true;
        }
      }
    }
    return false;
  }

  *visitTheRest(name: string, found: Visitor["found"]): Task<boolean> {
    const { offPath, trace } = this, { search } = offPath;
    if (!search.isSearchedFor(name)) return false;
    const visitor = this.visitorFor(found);
    const login = this.login ??= yield* askLoginShell(
      search,
      this.names,
      trace,
    );
    const alias = login.aliases.get(name);
    if (alias) {
      trace?.aliases.add(alias.path);
      if (yield* offPath.inDirectory(alias.path, alias, visitor)) return true;
    }
    return yield* offPath.everywhere(name, visitor, login.origins);
  }

  private visitorFor(found: Visitor["found"]): Visitor {
    const { trace } = this;
    return {
      found,
      passedOver: trace && ((file) => trace.passedOver.add(describe(file))),
    };
  }
}
