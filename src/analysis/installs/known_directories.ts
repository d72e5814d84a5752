import { inspect } from "../../core/port/calls.ts";
import { mayExist } from "../../core/port/permissions.ts";
import type { Task } from "../../core/port/task.ts";
import { type Search, withoutPrompts } from "../../core/resolver/search.ts";
import { DEFAULTS, KNOWN_PLACES, type KnownPlace } from "./known_places.ts";
import { userHome } from "./user_home.ts";
import {
  defaultVersions,
  versionNames,
  withDefaultsFirst,
} from "./versions.ts";

/** Expands the `~` or `$VARIABLE` of a known place's root. The result never depends on the current directory. */
export type Expand = (template: string) => string | undefined;

export function* expanderFor(given: Search): Task<Expand> {
  const search = withoutPrompts(given), { syntax } = search;
  const home = yield* userHome(search);
  const values = new Map<string, string | undefined>();
  function valueOf(name: string): string | undefined {
    if (values.has(name)) return values.get(name);
    // GOPATH is a list, and Go installs into its first directory.
    const [given] = search.rules.splitPath(search.optionalEnv(name) ?? "");
    const value = syntax.isAbsolute(given)
      ? given
      : DEFAULTS[name] && expand(DEFAULTS[name]);
    values.set(name, value);
    return value;
  }
  // cron sets only LOGNAME, and a bare environment neither.
  const user = search.optionalEnv("USER") || search.optionalEnv("LOGNAME") ||
    (home && syntax.split(home)[1]);
  function expand(template: string): string | undefined {
    if (template.endsWith("/$USER")) {
      return user && /^[^./\0][^/\0]*$/.test(user)
        ? template.replace("$USER", () => user)
        : undefined;
    }
    const [start = ""] = /^(?:~|\$\w+)/.exec(template) ?? [];
    const base = start === "~" ? home : start && valueOf(start.slice(1));
    if (base === undefined || base.includes("\0")) return undefined;
    const rest = template.slice(start.length);
    return syntax.resolve(base === "/" && rest ? rest : base + rest, search);
  }
  return expand;
}

/** The names that the stars of a pattern match below a directory, joined by `/`. */
function* versionsIn(
  search: Search,
  directory: string,
  pattern: string,
): Task<string[]> {
  const [, fixed, before, rest] = /^([^*]*\/)?([^*/]*)\*(.*)/.exec(pattern)!;
  const parent = search.syntax.resolve(`${directory}/${fixed ?? ""}`, search)!;
  const names = yield* versionNames(search.host, parent, before);
  if (!rest.includes("*")) return names;
  const versions: string[] = [];
  for (const name of names) {
    const below = yield* versionsIn(search, `${parent}/${before}${name}`, rest);
    for (const version of below) versions.push(`${name}/${version}`);
  }
  return versions;
}

function* binsBelow(
  search: Search,
  root: string,
  place: KnownPlace,
  expand: Expand,
): Task<string[]> {
  const { host, syntax } = search, { bin = "", defaultFile, aliases } = place;
  const at = (path: string) => syntax.resolve(`${root}/${path}`, search)!;
  if (place.rootMayBeBin && syntax.split(root)[1] === bin) return [root];
  if (!bin.includes("*")) return [bin ? at(bin) : root];
  // Check that the directory exists first: a failed listing costs several times as much as a failed stat.
  const parent = at(bin.replace(/[^/]*\*.*/, ""));
  if (!(yield* inspect(host, parent, true))) return [];
  let versions = yield* versionsIn(search, root, bin);
  const file = defaultFile?.startsWith("~")
    ? expand(defaultFile)
    : defaultFile && at(defaultFile);
  if (file && versions.length > 1) {
    const perTool = bin.includes("*/*");
    const aliasDirectory = aliases && at(aliases);
    const defaults = yield* defaultVersions(
      host,
      file,
      perTool,
      aliasDirectory,
    );
    versions = withDefaultsFirst(versions, defaults);
  }
  return versions.map((version) => {
    const parts = version.split("/");
    return at(bin.replace(/\*/g, () => parts.shift()!));
  });
}

/** Maps a root to a directory that is checked once for many rows: itself if it is repeated, or macOS's `~/Library`. */
function sharedParents(places: readonly KnownPlace[]): Map<string, string> {
  const roots = places.flatMap((it) => it.roots);
  return new Map(roots.flatMap((root, position) => {
    if (root.startsWith("~/Library/")) return [[root, "~/Library"]];
    return roots.indexOf(root) < position ? [[root, root]] : [];
  }));
}

/** Whether a POSIX directory is a known place whose path is the same for every user. */
export function isFixedKnownPlace(directory: string): boolean {
  return KNOWN_PLACES.posix.some(({ roots, bin }) =>
    roots.some((root) => (bin ? `${root}/${bin}` : root) === directory)
  );
}

const parentsByPlatform: Record<string, Map<string, string>> = {};

/** The known places, for one call that may search them several times. Each `readRoot` is asked only once. */
export function knownPlacesFor({ syntax }: Search): KnownPlace[] {
  return KNOWN_PLACES[syntax.platform].map((place) => {
    const { readRoot } = place;
    let read: { root: string | undefined } | undefined;
    return !readRoot ? place : {
      ...place,
      *readRoot(search) {
        read ??= { root: yield* readRoot(search) };
        return read.root;
      },
    };
  });
}

/** Calls `visit` with each directory of these places in order, until it returns true. */
export function* searchKnownDirectories(
  given: Search,
  places: readonly KnownPlace[],
  visit: (directory: string, owner: string) => Task<boolean>,
): Task<boolean> {
  const search = withoutPrompts(given),
    { host, syntax: { platform } } = search;
  const expand = yield* expanderFor(search);
  const parentOf = parentsByPlatform[platform] ??= sharedParents(
    KNOWN_PLACES[platform],
  );
  const exists = new Map<string, boolean>();
  function* visitBelow(root: string, place: KnownPlace): Task<boolean> {
    for (const directory of yield* binsBelow(search, root, place, expand)) {
      if (yield* visit(directory, place.owner)) return true;
    }
    return false;
  }
  for (const place of places) {
    for (const template of place.roots) {
      const parent = parentOf.get(template);
      if (parent && !exists.has(parent)) {
        const path = expand(parent);
        // Assume that it exists if we may not read it, since a directory below it may be allowed.
        const found = path && (yield* mayExist(host, path, true));
        exists.set(parent, Boolean(found));
      }
      const root = parent && !exists.get(parent) ? undefined : expand(template);
      if (root !== undefined && (yield* visitBelow(root, place))) return true;
    }
    const configured = place.readRoot && (yield* place.readRoot(search));
    if (configured && (yield* visitBelow(configured, place))) return true;
  }
  return false;
}
