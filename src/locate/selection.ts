import { isStoreStub } from "../installs/store_stub.ts";
import { fileIdentity, inspect, realPathOrGiven } from "../port/calls.ts";
import { perform, type Task } from "../port/task.ts";
import { Search } from "../resolver/search.ts";
import { prefixOf } from "../rules/syntax.ts";
import { tryToStart, withInterpreter } from "./environment.ts";
import type { Located, LocateOptions } from "./options.ts";
import { type LocateCandidate, Sources } from "./sources.ts";

const LOGIN_TIMEOUT_MS = 5000;

function callAccept(
  accept: NonNullable<LocateOptions["accept"]>,
  found: Located,
): Task<boolean> {
  return perform(() => {
    const verdict = accept(found);
    if (typeof (Object(verdict) as Promise<boolean>).then !== "function") {
      return verdict as boolean;
    }
    // Ignore its result, which could otherwise be an unhandled rejection.
    Promise.resolve(verdict).catch(() => {});
    throw new TypeError(
      'The option "accept" returned a promise, which a sync call cannot wait for; use locate or locateAll',
    );
  }, async () => await accept(found));
}

/** Collects the candidates that start and that `accept` allows, up to `limit`. */
class Selection {
  readonly found: Located[] = [];
  private readonly sources: Sources;
  private readonly accept: LocateOptions["accept"];
  private readonly limit: number;
  private readonly stubs: Located[] = [];
  private readonly taken = new Set<string>();
  private readonly refused = new Set<string>();

  constructor(
    sources: Sources,
    accept: LocateOptions["accept"],
    limit: number,
  ) {
    this.sources = sources;
    this.accept = accept;
    this.limit = limit;
  }

  /** Collects the programs of this name. Returns true once `limit` is reached, as do the private methods that add. */
  *collect(name: string): Task<boolean> {
    // Defer the scripts whose interpreter is off PATH: a later match may start as it is, and save that search.
    const deferred: [LocateCandidate, string][] = [];
    if (
      yield* this.sources.onPath(
        name,
        (candidate) => this.consider(candidate, deferred),
      )
    ) return true;
    for (const [candidate, missingInterpreter] of deferred) {
      if (yield* this.addWithInterpreter(candidate, missingInterpreter)) {
        return true;
      }
    }
    return yield* this.sources.offPath(
      name,
      (candidate) => this.consider(candidate),
    );
  }

  *collectStubs(): Task<void> {
    for (const stub of this.stubs) if (yield* this.add(stub)) return;
  }

  private *consider(
    candidate: LocateCandidate,
    deferred?: [LocateCandidate, string][],
  ): Task<boolean> {
    const search = this.sources.offPathSearch;
    const { path, source } = candidate;
    const { env, missingInterpreter } = yield* tryToStart(search, candidate);
    if (env && (yield* isStoreStub(search, path))) {
      this.stubs.push({ path, source, env });
    } else if (env) return yield* this.add({ path, source, env });
    else if (missingInterpreter && deferred) {
      deferred.push([candidate, missingInterpreter]);
    } else if (missingInterpreter) {
      return yield* this.addWithInterpreter(candidate, missingInterpreter);
    }
    return false;
  }

  private *addWithInterpreter(
    candidate: LocateCandidate,
    missingInterpreter: string,
  ): Task<boolean> {
    const env = yield* withInterpreter(
      this.sources,
      candidate,
      missingInterpreter,
    );
    return env !== undefined &&
      (yield* this.add({
        path: candidate.path,
        source: candidate.source,
        env,
      }));
  }

  private *add(located: Located): Task<boolean> {
    const { host } = this.sources.offPathSearch;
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

  /**
   * Asks `accept`, once for each directory entry. Another link to a refused file is asked
   * about again: a virtualenv's `python` is such a link.
   */
  private *accepts(located: Located): Task<boolean> {
    if (!this.accept) return true;
    const { host, syntax } = this.sources.offPathSearch;
    const [parent, file] = syntax.split(located.path);
    const entry = prefixOf(syntax, yield* realPathOrGiven(host, parent)) + file;
    if (this.refused.has(entry)) return false;
    if (yield* callAccept(this.accept, located)) return true;
    this.refused.add(entry);
    return false;
  }
}

export function* selectPrograms(
  given: Search,
  names: readonly string[],
  limit: number,
): Task<Located[]> {
  const { loginShell, timeout = LOGIN_TIMEOUT_MS, accept, ...lookup }:
    LocateOptions = given.options;
  const { safe = true, appPaths = true } = lookup;
  const search = new Search(
    { ...lookup, safe, appPaths, unique: false },
    given.host,
  );
  // Ask no shell for a caller's own host, which is another machine.
  const sources = new Sources(
    search,
    loginShell && !lookup.host ? timeout : undefined,
  );
  const selection = new Selection(sources, accept, limit);
  for (const name of new Set(names)) {
    if (yield* selection.collect(name)) return selection.found;
  }
  yield* selection.collectStubs();
  return selection.found;
}
