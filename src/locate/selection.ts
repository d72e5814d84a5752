import { nameList } from "../core/input/names.ts";
import { refusePromise } from "../core/input/validate.ts";
import type { FoundFile } from "../analysis/installs/off_path_search.ts";
import { safeByDefault } from "../analysis/installs/trusted_cwd.ts";
import type { StartCheck } from "../analysis/start/check_start.ts";
import { stubProblem } from "../analysis/installs/stubs/mod.ts";
import { fileIdentity, inspect } from "../core/port/calls.ts";
import { perform, type Task } from "../core/port/task.ts";
import type { Search } from "../core/resolver/search.ts";
import { directoryEntry } from "../core/resolver/skipped.ts";
import {
  type StartAttempt,
  tryToStart,
  withInterpreter,
} from "./start_attempt.ts";
import type { LocateOptions } from "./locate_options.ts";
import { type Located, newLocated } from "../analysis/installs/located.ts";
import { ProgramSearch } from "./program_search.ts";
import type { Trace } from "./trace.ts";

const ACCEPT_IS_ASYNC =
  'The option "accept" returned a promise, which a sync call cannot wait for; use locate or locateAll';

function callAccept(
  accept: NonNullable<LocateOptions["accept"]>,
  found: Located,
): Task<boolean> {
  return perform(
    () => refusePromise(accept(found), ACCEPT_IS_ASYNC),
    async () => await accept(found),
  );
}

/** A file of the name that was not taken. It has a `failure` if it cannot start, and otherwise `accept` refused it. */
interface Rejected {
  readonly path: string;
  readonly failure?: StartCheck;
}

/** Collects the candidates that start and that `accept` allows, up to `limit`. */
export class Selection {
  readonly found: Located[] = [];
  firstRejected: Rejected | undefined;
  readonly programs: ProgramSearch;
  private readonly limit: number;
  private readonly stubs: Located[] = [];
  private readonly taken = new Set<string>();
  private readonly refused = new Set<string>();

  constructor(programs: ProgramSearch, limit: number) {
    this.programs = programs;
    this.limit = limit;
  }

  /** Collects the programs of this name. Returns true once `limit` is reached, as each `add` method does. */
  *addName(name: string): Task<boolean> {
    const { programs } = this;
    // Defer the scripts whose interpreter is off PATH: a later match may start as it is, and save that search.
    const deferred: Task<boolean>[] = [];
    const onPath = (it: FoundFile) => this.addIfItStarts(name, it, deferred);
    if (yield* programs.visitPath(name, onPath)) return true;
    for (const task of deferred) if (yield* task) return true;
    return yield* programs.visitTheRest(
      name,
      (it) => this.addIfItStarts(name, it),
    );
  }

  /** Collects the stubs, which come after every real program. */
  *addStubs(): Task<void> {
    for (const stub of this.stubs) if (yield* this.add(stub)) return;
  }

  private *addIfItStarts(
    name: string,
    candidate: FoundFile,
    deferred?: Task<boolean>[],
  ): Task<boolean> {
    const attempt = yield* tryToStart(this.programs, candidate);
    const task = this.addAttempt(name, candidate, attempt);
    if (!attempt.wantedInterpreter || !deferred) return yield* task;
    deferred.push(task);
    return false;
  }

  /** Locates the interpreter if it is missing, and keeps a stub for later. */
  private *addAttempt(
    name: string,
    candidate: FoundFile,
    first: StartAttempt,
  ): Task<boolean> {
    const { programs } = this, { search } = programs.offPath;
    const better = first.wantedInterpreter &&
      (yield* withInterpreter(programs, candidate, first.wantedInterpreter));
    const { PATH, runsStub, failure } = better || first;
    if (PATH === undefined) {
      this.firstRejected ??= { path: candidate.path, failure };
      programs.trace?.passedOver
        .add(failure!.problems.map((it) => it.message).join("; "));
      return false;
    }
    const located = newLocated(search, name, candidate, PATH);
    if (!runsStub && !(yield* stubProblem(search, located.path))) {
      return yield* this.add(located);
    }
    this.stubs.push(located);
    return false;
  }

  private *add(located: Located): Task<boolean> {
    const { host } = this.programs.offPath.search;
    const { path } = located;
    const identity = this.limit > 1
      ? yield* fileIdentity(host, path, yield* inspect(host, path))
      : path;
    if (this.taken.has(identity) || !(yield* this.accepts(located))) {
      return false;
    }
    this.taken.add(identity);
    return this.found.push(located) >= this.limit;
  }

  /** Asks `accept`, once for each directory entry. Another link to a refused file is asked about again. */
  private *accepts(located: Located): Task<boolean> {
    const { search } = this.programs.offPath;
    const { accept }: LocateOptions = search.options;
    if (!accept) return true;
    const entry = yield* directoryEntry(search, located.path);
    if (this.refused.has(entry)) return false;
    if (yield* callAccept(accept, located)) return true;
    this.refused.add(entry);
    this.firstRejected ??= { path: located.path };
    return false;
  }
}

export function* selectPrograms(
  given: Search,
  names: string | readonly string[],
  limit: number,
  trace?: Trace,
): Task<Selection> {
  const { appPaths = true, ...options } = safeByDefault(given.options);
  const search = given.with({ ...options, appPaths, unique: false });
  const distinct = [...new Set(nameList(names))];
  const programs = new ProgramSearch(search, distinct, trace);
  const selection = new Selection(programs, limit);
  for (const name of distinct) {
    if (yield* selection.addName(name)) return selection;
  }
  yield* selection.addStubs();
  return selection;
}
