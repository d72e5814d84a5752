import type { Task } from "../port/task.ts";
import { entriesOf } from "../rules/path_list.ts";
import type { RuleSet } from "../rules/rule_set.ts";
import {
  collapseDots,
  type PathContext,
  pathKey,
  type PathSyntax,
  prefixOf,
} from "../rules/syntax.ts";
import type { Search } from "./search.ts";

/** Why a directory was searched. */
export type Source =
  | {
    /** An entry of the search path. */
    readonly kind: "path";
    /** Its position, from 0. Skipped entries count. */
    readonly index: number;
    /** The entry before `~` and the current directory are applied. */
    readonly entry: string;
  }
  | {
    /** The implicit current directory, a `node_modules/.bin`, or the name itself. */
    readonly kind: "cwd" | "local-bin" | "explicit";
  }
  | {
    /** The Windows registry. */
    readonly kind: "app-paths";
    /** The full registry key. */
    readonly key: string;
  };

/** A directory to look in. */
export interface Place {
  readonly directory: string;
  /** `directory` with a separator at its end. */
  readonly prefix: string;
  readonly source: Source;
  /** Replaces the lookup's file names, where the source names one file. */
  readonly files?: readonly string[];
  /** Where a relative entry leads from the parent process's cwd. Deno's `spawn` picks the file name there, and starts that name here. */
  readonly prefixFromParent?: string;
}

export function newPlace(
  syntax: PathSyntax,
  directory: string,
  source: Source,
): Place {
  return { directory, prefix: prefixOf(syntax, directory), source };
}

export function samePlaces(a: readonly Place[], b: readonly Place[]): boolean {
  return a === b ||
    (a.length === b.length &&
      a.every((it, i) =>
        it.directory === b[i].directory &&
        it.prefixFromParent === b[i].prefixFromParent
      ));
}

/** The place of a path that may be relative. With `searchesFromParent`, it knows where that path leads from the parent's cwd. */
function withParentPrefix(
  { rules, syntax }: Search,
  place: Place,
  path: string,
  parent: PathContext,
): Place {
  const own = rules.searchesFromParent && syntax.resolve(path, parent);
  return own && pathKey(syntax, own) !== pathKey(syntax, place.directory)
    ? { ...place, prefixFromParent: prefixOf(syntax, own) }
    : place;
}

/** The directory of a name that is a path, resolved against the cwd. None if it cannot be resolved. */
export function placesForFilePath(
  search: Search,
  path: string,
  source: Source = { kind: "explicit" },
): Place[] {
  const { syntax } = search;
  const [parent] = search.splitName(path);
  const directory = parent.includes("\0")
    ? undefined
    : syntax.resolve(parent, search);
  if (directory === undefined) return [];
  const place = newPlace(syntax, directory, source);
  // `C:name` has no separator, so Deno looks for it as it does through PATH.
  return parent.endsWith(":")
    ? [withParentPrefix(search, place, parent, search.host)]
    : [place];
}

/** What places are computed from, besides the options. The cache passes a copy that records what is read. */
type PathInputs =
  & Pick<Search, "cwd" | "env" | "defaultPath" | "homeDir">
  & { readonly host: PathContext };

/** The search path as the caller or the environment gives it. */
export function givenPath(
  search: Search,
  context: PathContext = search,
): string | readonly string[] | undefined {
  return search.options.path ?? context.env("PATH");
}

/** The entries of the search path, as written. */
export function pathEntries(
  search: Search,
  inputs: PathInputs = search,
): readonly string[] {
  return entriesOf(
    givenPath(search, inputs) ?? inputs.defaultPath(),
    search.rules.splitPath,
  );
}

/** Whether the launcher would expand the `~` that an entry starts with. */
export function expandsEntry(
  rules: RuleSet,
  entry: string,
  context: PathContext,
): boolean {
  return entry.startsWith("~") && !rules.keepsTilde?.(context);
}

/** Expands the `~` at the start of an entry. One that names no known home stays as written, as in bash. */
export function* expandTilde(
  rules: RuleSet,
  entry: string,
  inputs: Omit<PathInputs, "defaultPath">,
): Task<string> {
  const [prefix, user] = rules.tilde?.exec(entry) ?? [];
  if (prefix === undefined) return entry;
  const context = rules.searchesFromParent ? inputs.host : inputs;
  const home = user === "+"
    ? inputs.cwd()
    : user === "-"
    ? inputs.env("OLDPWD")
    : user === ""
    ? context.env(rules.syntax.homeVariable) ?? (yield* inputs.homeDir("")) ??
      rules.fallbackHome
    : yield* inputs.homeDir(user);
  if (home === undefined) return entry;
  // With a home of `/`, avoid a leading `//`, which means a network path on Cygwin.
  return home === "/" && entry !== prefix
    ? entry.slice(prefix.length)
    : home + entry.slice(prefix.length);
}

/** The directory that an entry stands for, or `undefined` if it is not searched. */
export function directoryOf(
  search: Search,
  expanded: string,
  context: PathContext,
): string | undefined {
  const { syntax, emptyEntryIsCwd, readEntry } = search.rules;
  const skipped = expanded.includes("\0") ||
    (expanded === "" && (!emptyEntryIsCwd || search.implicitCwd === false)) ||
    (search.options.safe && !syntax.isAbsolute(expanded));
  if (skipped) return undefined;
  return syntax.resolve(readEntry?.(expanded, context) ?? expanded, context);
}

/** The `node_modules/.bin` of the current directory, and of each directory above it. */
function localBins(syntax: PathSyntax, context: PathContext): string[] {
  const cwd = context.cwd();
  if (cwd === undefined) return [];
  const { separator } = syntax;
  const root = syntax.resolve(separator, context)!;
  const parts = collapseDots(cwd.slice(root.length).split(separator));
  const bins: string[] = [];
  for (let depth = parts.length; depth >= 0; depth--) {
    const bin = [...parts.slice(0, depth), "node_modules", ".bin"];
    bins.push(root + bin.join(separator));
  }
  return bins;
}

export function* computePlaces(
  search: Search,
  inputs: PathInputs,
): Task<Place[]> {
  const { rules, syntax, options } = search;
  const places = new Map<string, Place>();
  const add = (directory: string | undefined, source: Source, path = "") => {
    if (directory === undefined) return;
    let place = newPlace(syntax, directory, source);
    if (source.kind === "path") {
      place = withParentPrefix(search, place, path, inputs.host);
    }
    const key = pathKey(syntax, `${directory}\0${place.prefixFromParent}`);
    if (!places.has(key)) places.set(key, place);
  };
  const entries = pathEntries(search, inputs);
  if (search.implicitCwd ?? rules.searchesCwd(inputs)) {
    add(inputs.cwd(), { kind: "cwd" });
  }
  // npm puts these at the front of PATH, which still comes after an implicit cwd.
  if (options.localBins) {
    for (const bin of localBins(syntax, inputs)) {
      add(bin, { kind: "local-bin" });
    }
  }
  for (const [index, entry] of entries.entries()) {
    const expanded = expandsEntry(rules, entry, inputs)
      ? yield* expandTilde(rules, entry, inputs)
      : entry;
    const source = { kind: "path", index, entry } as const;
    add(directoryOf(search, expanded, inputs), source, expanded);
  }
  return [...places.values()];
}
