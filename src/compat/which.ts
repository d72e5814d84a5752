/**
 * The API of the npm package `which` 7, on our resolver.
 *
 * ```ts
 * import which from "@x/which/compat/which";
 *
 * console.log(await which("node"));
 * console.log(which.sync("no-such-command", { nothrow: true })); // => null
 * ```
 *
 * @module
 */

import { runtimeHost } from "../hosts/runtime_host.ts";
import { singleName } from "../input/names.ts";
import { run, runSync, type Task } from "../port/task.ts";
import { type Candidate, Lookup } from "../resolver/lookup.ts";
import { type Place, placeAt, placesOfPath } from "../resolver/places.ts";
import { probe } from "../resolver/probe.ts";
import { Search } from "../resolver/search.ts";
import { entriesOf } from "../rules/path_list.ts";
import { formsAsOriginal } from "./which_forms.ts";

/** The options of the original. */
export interface Options {
  /** The search path. Default: `PATH`. */
  readonly path?: string;
  /** The extensions to try on Windows. Default: `PATHEXT`. */
  readonly pathExt?: string;
  /** What separates the items of `path` and `pathExt`. Default: the platform's. */
  readonly delimiter?: string;
  /** Return every match. Default: `false`. */
  readonly all?: boolean;
  /** Return `null` on a miss instead of throwing. Default: `false`. */
  readonly nothrow?: boolean;
}

/** The type of result that some options give. */
export type Result<O extends Options> =
  | (O extends { all: true } ? string[]
    : O extends { all: false } ? string
    : "all" extends keyof O ? string | string[]
    : string)
  | (O extends { nothrow: false } ? never
    : "nothrow" extends keyof O ? null
    : never);

/** The function that the original exports. */
export interface Which {
  /** Resolves to the path of a command, or rejects with an `ENOENT` error. */
  <const O extends Options = Record<never, never>>(
    cmd: string,
    options?: O,
  ): Promise<Result<O>>;
  /** The sync form. */
  sync<const O extends Options = Record<never, never>>(
    cmd: string,
    options?: O,
  ): Result<O>;
}

/** Unlike our own searches, the original keeps duplicate entries, and unquotes them everywhere. */
function placesAsOriginal(
  search: Search,
  cmd: string,
  options: Options,
): Place[] {
  const { rules, rules: { syntax } } = search;
  if (syntax.isPathLike(cmd)) return placesOfPath(search, cmd);
  const { delimiter = syntax.hasModes ? ":" : ";", path = search.env("PATH") } =
    options;
  const split = (text: string) =>
    delimiter === ";" && !syntax.hasModes
      ? rules.splitPath(text)
      : text.split(delimiter).map((entry) => entry.replace(/^"(.*)"$/, "$1"));
  const searchesCwd = rules.searchesCwd(search);
  const entries = [
    ...searchesCwd ? [search.cwd() ?? ""] : [],
    ...path === undefined
      ? entriesOf(search.defaultPath(), rules.splitPath)
      : entriesOf(path || "", split),
  ];
  return entries.flatMap((entry, index): Place | [] => {
    const skipped = entry.includes("\0") ||
      (entry === "" && !rules.emptyEntryIsCwd && !searchesCwd);
    const directory = skipped ? undefined : syntax.resolve(entry, search);
    return directory === undefined
      ? []
      : placeAt(syntax, directory, { kind: "path", index, entry });
  });
}

function* find(
  cmd: string,
  options: Options = {},
): Task<string | string[] | null> {
  const host = runtimeHost();
  const pathExt = host.platform === "windows"
    ? ((options.pathExt ?? host.env("PATHEXT")) || undefined)?.split(
      options.delimiter ?? ";",
    )
    : undefined;
  const search = new Search({ pathExt: pathExt ?? [] }, host);
  const matches: Candidate[] = [];
  const lookup = new Lookup(search, singleName(cmd), {
    all: options.all ? new Set() : undefined,
    keep(candidate) {
      const { verdict } = candidate;
      if (verdict === "match" || verdict === "duplicate") {
        matches.push(candidate);
      }
    },
  });
  yield* probe(search, lookup, placesAsOriginal(search, cmd, options));
  const found: string[] = [];
  for (const match of matches) {
    found.push(...yield* formsAsOriginal(search, cmd, match, pathExt));
  }
  if (found.length > 0) return options.all ? found : found[0];
  if (options.nothrow) return null;
  throw Object.assign(new Error(`not found: ${cmd}`), { code: "ENOENT" });
}

/** The sync form, for `import { sync }`. */
export function sync<const O extends Options = Record<never, never>>(
  cmd: string,
  options?: O,
): Result<O> {
  return runSync(find(cmd, options)) as Result<O>;
}

function whichAsync<const O extends Options>(
  cmd: string,
  options?: O,
): Promise<Result<O>> {
  return run(find(cmd, options)) as Promise<Result<O>>;
}

/** Finds a command as the npm package `which` does. */
const which: Which = Object.assign(whichAsync, { sync });

export default which;
