/**
 * The API of the npm package `which`, versions 2 to 7, on our resolver.
 *
 * @example
 * ```ts
 * import which from "which-ts/compat/which";
 *
 * console.log(await which("node"));
 * console.log(which.sync("no-such-command", { nothrow: true })); // => null
 * ```
 *
 * @module
 */

import { fileHost } from "../hosts/file_host.ts";
import { singleName } from "../core/input/names.ts";
import { run, runSync, type Task } from "../core/port/task.ts";
import { type Candidate, Lookup } from "../core/resolver/lookup.ts";
import {
  newPlace,
  type Place,
  placesForFilePath,
} from "../core/resolver/places.ts";
import { probe } from "../core/resolver/probe.ts";
import { Search } from "../core/resolver/search.ts";
import { entriesOf } from "../core/rules/path_list.ts";
import { npmWhichPaths } from "./which_forms.ts";

/** The options of npm `which`. */
export interface Options {
  /** The search path. Default: `PATH`. */
  path?: string | undefined;
  /** The extensions to try on Windows. An empty item accepts any file. Default: `PATHEXT`. */
  pathExt?: string | undefined;
  /** What separates the items of `path` and `pathExt`. Default: the platform's. */
  delimiter?: string | undefined;
  /** The name that `delimiter` has in version 2. */
  colon?: string | undefined;
  /** Return every match. Default: `false`. */
  all?: boolean | undefined;
  /** Return `null` on a miss instead of throwing. Default: `false`. */
  nothrow?: boolean | undefined;
}

/** The type of result that some options give. As in `@types/which`, an optional flag counts as unset. */
export type Result<O extends Options> =
  | (O extends { all: true } ? string[]
    : O extends { all: false } ? string
    : O extends { all: unknown } ? string | string[]
    : string)
  | (O extends { nothrow: false } ? never
    : O extends { nothrow: unknown } ? null
    : never);

/** The function that npm `which` exports. */
export interface Which {
  /** Finds a command as version 2 of npm `which` does: it calls back with an `ENOENT` error, or with the path. */
  (
    cmd: string,
    callback: (error: Error | null, path: string | undefined) => void,
  ): void;
  /** Finds a command with these options, and calls back with an `ENOENT` error or with the result. It ignores `nothrow`. */
  <O extends Options = Record<never, never>>(
    cmd: string,
    options: O | null | undefined,
    callback: (
      error: Error | null,
      found: NonNullable<Result<O>> | undefined,
    ) => void,
  ): void;
  /**
   * Finds a command as the npm package `which` does.
   *
   * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
   * directories. On Windows, also allow the variables `PATHEXT` and
   * `NoDefaultCurrentDirectoryInExePath`.
   *
   * @param cmd The command's name or path.
   * @param options Those of npm `which`.
   * @returns The path, or with `all` every path. With `nothrow`, a miss gives
   * `null`.
   * @throws {Error} With the code `ENOENT` on a miss, unless `nothrow` is set.
   */
  <O extends Options = Record<never, never>>(
    cmd: string,
    options?: O | null,
  ): Promise<Result<O>>;
  /**
   * Finds a command as `which.sync` of the npm package `which` does. It blocks
   * until it has the answer.
   *
   * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
   * directories. On Windows, also allow the variables `PATHEXT` and
   * `NoDefaultCurrentDirectoryInExePath`.
   *
   * @param cmd The command's name or path.
   * @param options Those of npm `which`.
   * @returns The path, or with `all` every path. With `nothrow`, a miss gives
   * `null`.
   * @throws {Error} With the code `ENOENT` on a miss, unless `nothrow` is set.
   */
  sync<O extends Options = Record<never, never>>(
    cmd: string,
    options?: O | null,
  ): Result<O>;
}

type Found = string | string[] | null;
type Callback = (error: Error | null, found?: Found) => void;

function delimiterOf({ delimiter, colon }: Options): string | undefined {
  return delimiter ?? (colon || undefined);
}

/**
 * The directories that npm `which` searches. Unlike us, it keeps duplicate entries, and unquotes them on every platform.
 * We move the implicit cwd to the end, where a project's `gradlew` is still found, and its `git.bat` hides nothing.
 */
function npmWhichPlaces(
  search: Search,
  cmd: string,
  options: Options,
): Place[] {
  const { rules, syntax } = search;
  if (syntax.isPathLike(cmd)) return placesForFilePath(search, cmd);
  const { path = search.env("PATH") } = options;
  const delimiter = delimiterOf(options) ?? syntax.delimiter;
  const split = (text: string) =>
    delimiter === ";" && syntax.platform === "windows"
      ? rules.splitPath(text)
      : text.split(delimiter).map((entry) => entry.replace(/^"(.*)"$/, "$1"));
  const searchesCwd = rules.searchesCwd(search);
  const given = path === undefined
    ? entriesOf(search.defaultPath(), rules.splitPath)
    : entriesOf(path || "", split);
  const entries = [
    ...given.filter((entry) => entry !== ""),
    ...searchesCwd ? [search.cwd() ?? ""] : [],
    ...given.filter((entry) => entry === ""),
  ];
  return entries.flatMap((entry, index): Place | [] => {
    const skipped = entry.includes("\0") ||
      (entry === "" && !rules.emptyEntryIsCwd && !searchesCwd);
    const directory = skipped ? undefined : syntax.resolve(entry, search);
    return directory === undefined
      ? []
      : newPlace(syntax, directory, { kind: "path", index, entry });
  });
}

/**
 * The file names to try when the caller's `pathExt` has an empty item, which makes npm `which`
 * accept any file. cross-spawn passes `";"` to find a script by its `#!`.
 */
function filesForAny(cmd: string, typed: string, pathExt: string[]): string[] {
  const extensions = cmd.includes(".") ? ["", ...pathExt] : pathExt;
  return [...new Set(extensions.map((it) => typed + it.toLowerCase()))]
    .filter((file) => !/[\\/\0]/.test(file));
}

function* find(
  cmd: string,
  given: Options | null | undefined,
  nothrow = given?.nothrow,
): Task<Found> {
  const options = given ?? {};
  const host = fileHost();
  const pathExt = host.platform === "windows"
    ? ((options.pathExt ?? host.env("PATHEXT")) || undefined)?.split(
      delimiterOf(options) ?? ";",
    )
    : undefined;
  const search = new Search({ pathExt: pathExt ?? [] }, host);
  const matches: Candidate[] = [];
  const lookup = new Lookup(search, singleName(cmd), {
    allMatches: options.all ? new Set() : undefined,
    onCandidate(candidate) {
      const { verdict } = candidate;
      if (verdict === "match" || verdict === "duplicate") {
        matches.push(candidate);
      }
    },
  });
  const acceptsAny = options.pathExt && pathExt?.includes("");
  const files = acceptsAny
    ? filesForAny(cmd, lookup.basename, pathExt!)
    : undefined;
  const places = npmWhichPlaces(search, cmd, options);
  yield* probe(
    search,
    lookup,
    files ? places.map((it) => ({ ...it, files })) : places,
  );
  const found: string[] = [];
  for (const match of matches) {
    found.push(...yield* npmWhichPaths(search, cmd, match, pathExt));
  }
  if (found.length > 0) return options.all ? found : found[0];
  if (nothrow) return null;
  throw Object.assign(new Error(`not found: ${cmd}`), { code: "ENOENT" });
}

/**
 * Finds a command as `which.sync` of the npm package `which` does. It blocks
 * until it has the answer.
 *
 * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
 * directories. On Windows, also allow the variables `PATHEXT` and
 * `NoDefaultCurrentDirectoryInExePath`.
 *
 * @example
 * ```ts
 * import { sync } from "which-ts/compat/which";
 *
 * console.log(sync("no-such-command", { nothrow: true })); // => null
 * ```
 *
 * @param cmd The command's name or path.
 * @param options Those of npm `which`.
 * @returns The path, or with `all` every path. With `nothrow`, a miss gives
 * `null`.
 * @throws {Error} With the code `ENOENT` on a miss, unless `nothrow` is set.
 */
export function sync<O extends Options = Record<never, never>>(
  cmd: string,
  options?: O | null,
): Result<O> {
  return runSync(find(cmd, options)) as Result<O>;
}

function whichAsync(
  cmd: string,
  options?: Options | Callback | null,
  callback?: Callback,
): Promise<Found | void> {
  if (typeof options === "function") return whichAsync(cmd, {}, options);
  if (typeof callback !== "function") return run(find(cmd, options));
  return run(find(cmd, options, false))
    .then((found) => callback(null, found), callback);
}

/** Finds a command as the npm package `which` does. */
const which: Which = Object.assign(whichAsync, { sync }) as Which;

/** The types under the names that `@types/which` gives them. */
declare namespace which {
  export type { Options, Result, Which };
  /** The options of an async call in version 2. */
  export type AsyncOptions = Omit<Options, "nothrow">;
  /** Options that ask for every match. */
  export type OptionsAll = AsyncOptions & { all: true };
  /** Options that ask for the first match. */
  export type OptionsFirst = AsyncOptions & { all?: false | undefined };
  /** Options that ask for `null` on a miss. */
  export type OptionsNoThrow = Options & { nothrow: true };
  /** Options that ask for an error on a miss. */
  export type OptionsThrow = Options & { nothrow?: false | undefined };
}

export default which;
