import { isStoreStub } from "../installs/store_stub.ts";
import { fileIdentity, inspect, realPathOr } from "../port/calls.ts";
import { ask, type Task } from "../port/task.ts";
import { Search } from "../resolver/search.ts";
import { prefixOf } from "../rules/syntax.ts";
import { tryNearby, withInterpreter } from "./environment.ts";
import type { Located, LocateOptions } from "./options.ts";
import { type Offer, Sources } from "./sources.ts";

const LOGIN_TIMEOUT_MS = 5000;

function verdictOf(
  accept: NonNullable<LocateOptions["accept"]>,
  found: Located,
): Task<boolean> {
  return ask(() => {
    const verdict = accept(found);
    if (typeof (Object(verdict) as Promise<boolean>).then !== "function") {
      return verdict as boolean;
    }
    // Its outcome would otherwise be an unhandled rejection.
    Promise.resolve(verdict).catch(() => {});
    throw new TypeError(
      'The option "accept" returned a promise, which a sync call cannot wait for; use locate or locateAll',
    );
  }, async () => await accept(found));
}

/** Takes the offers that start and are accepted, until it has enough. */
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

  /** Returns whether there are enough, as do the methods below. */
  *addName(name: string): Task<boolean> {
    // A file on PATH that starts as it is spares us the other sources.
    const waiting: [Offer, string][] = [];
    if (
      yield* this.sources.onPath(name, (offer) => this.weigh(offer, waiting))
    ) return true;
    for (const [offer, wants] of waiting) {
      if (yield* this.rescue(offer, wants)) return true;
    }
    return yield* this.sources.offPath(name, (offer) => this.weigh(offer));
  }

  *addStubs(): Task<void> {
    for (const stub of this.stubs) if (yield* this.take(stub)) return;
  }

  private *weigh(offer: Offer, waiting?: [Offer, string][]): Task<boolean> {
    const search = this.sources.offPathSearch;
    const { path, source } = offer;
    const { env, wants } = yield* tryNearby(search, offer);
    if (env && (yield* isStoreStub(search, path))) {
      this.stubs.push({ path, source, env });
    } else if (env) return yield* this.take({ path, source, env });
    else if (wants && waiting) waiting.push([offer, wants]);
    else if (wants) return yield* this.rescue(offer, wants);
    return false;
  }

  private *rescue(offer: Offer, wants: string): Task<boolean> {
    const env = yield* withInterpreter(this.sources, offer, wants);
    return env !== undefined &&
      (yield* this.take({ path: offer.path, source: offer.source, env }));
  }

  private *take(located: Located): Task<boolean> {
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

  /** A link elsewhere to a refused file is asked about anew: a virtualenv's `python` is such a link. */
  private *accepts(located: Located): Task<boolean> {
    if (!this.accept) return true;
    const { host, syntax } = this.sources.offPathSearch;
    const [parent, file] = syntax.split(located.path);
    const entry = prefixOf(syntax, yield* realPathOr(host, parent)) + file;
    if (this.refused.has(entry)) return false;
    if (yield* verdictOf(this.accept, located)) return true;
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
  // Another host is another machine, whose shell we cannot ask.
  const sources = new Sources(
    search,
    loginShell && !lookup.host ? timeout : undefined,
  );
  const selection = new Selection(sources, accept, limit);
  for (const name of new Set(names)) {
    if (yield* selection.addName(name)) return selection.found;
  }
  yield* selection.addStubs();
  return selection.found;
}
