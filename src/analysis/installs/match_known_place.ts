import { pathKey, type PathSyntax } from "../../core/rules/syntax.ts";
import type { Expand } from "./known_directories.ts";
import { KNOWN_PLACES, type KnownPlace } from "./known_places.ts";

export interface KnownPlaceMatch {
  readonly place: KnownPlace;
  /** What each `*` of its `bin` stands for. */
  readonly names: readonly string[];
}

/** What the stars stand for, if the directory is this pattern below a root. */
function matchBelow(
  syntax: PathSyntax,
  directory: string,
  root: string,
  bin: string,
): string[] | undefined {
  if (
    pathKey(syntax, directory.slice(0, root.length)) !== pathKey(syntax, root)
  ) return undefined;
  const rest = directory.slice(root.length).replaceAll(syntax.separator, "/");
  const pattern = bin &&
    `/${bin}`.replaceAll(".", "\\.").replaceAll("*", "([^/]+)");
  return new RegExp(`^${pattern}$`, syntax.ignoresCase ? "i" : "").exec(rest)
    ?.slice(1);
}

/** The known place that a directory is. It need not exist. */
export function matchKnownPlace(
  syntax: PathSyntax,
  expand: Expand,
  directory: string,
): KnownPlaceMatch | undefined {
  for (const place of KNOWN_PLACES[syntax.platform]) {
    for (const root of place.roots.map(expand)) {
      const names = root &&
        matchBelow(syntax, directory, root, place.bin ?? "");
      if (names) return { place, names };
    }
  }
}
